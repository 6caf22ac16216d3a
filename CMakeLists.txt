# With emcmake this builds the WebAssembly core. Natively it builds the tests, under the sanitizers.
cmake_minimum_required(VERSION 3.19)
project(manyreg CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Both libraries are headers only, so the host's copies also serve WebAssembly.
set(prefixes /usr/include /usr/local/include /opt/homebrew/include)
find_path(EIGEN_FOLDER Eigen/Core PATHS ${prefixes} PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_path(BOOST_FOLDER boost/math/special_functions/beta.hpp PATHS ${prefixes} NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Without fused multiply-adds, native and WebAssembly results agree.
add_compile_options(-ffp-contract=off -Wall -Wextra)
if(EMSCRIPTEN)
  include(cpp/cmake/wasm.cmake)
else()
  include(cpp/cmake/native.cmake)
endif()

include_directories(cpp)
include_directories(SYSTEM ${EIGEN_FOLDER} ${BOOST_FOLDER})
file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp)

# A folder's files are compiled as one, since most of the time goes to templates that they share. So their private names
# must differ. The hot kernels stay apart, as browsers optimise small functions sooner.
foreach(source ${sources})
  file(RELATIVE_PATH path ${CMAKE_SOURCE_DIR}/cpp ${source})
  string(REGEX REPLACE "/[^/]*$" "" folder ${path})
  if(NOT folder MATCHES "numeric|kernels")
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endif()
endforeach()

if(EMSCRIPTEN)
  # Text and bindings are compiled for size. Eigen's expressions are not: they are smaller, too, once inlined.
  set(text ${sources})
  list(FILTER text INCLUDE REGEX "cpp/(bindings|common|language|values|expression|frame|design|describe|prediction)/")
  list(FILTER text EXCLUDE REGEX "/(design|grouping|row_filter|values|variables).cpp$")
  list(REMOVE_ITEM sources ${text})
  add_library(numbers OBJECT ${sources})
  add_library(text OBJECT ${text})
  set_target_properties(numbers text PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(numbers PRIVATE -O2 -fno-unroll-loops -fno-vectorize -fno-slp-vectorize)
  target_compile_options(text PRIVATE -Oz)
  target_precompile_headers(numbers PRIVATE cpp/cmake/precompiled.h)
  target_precompile_headers(text PRIVATE cpp/cmake/precompiled.h)
  # The linker keeps the first copy of an inline function, so the fast ones go first.
  add_executable(core $<TARGET_OBJECTS:numbers> $<TARGET_OBJECTS:text>)
else()
  list(FILTER sources EXCLUDE REGEX "cpp/bindings/")
  add_library(manyreg STATIC ${sources})
  set_target_properties(manyreg PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_precompile_headers(manyreg PUBLIC cpp/cmake/precompiled.h)
  add_subdirectory(tests/cpp)
endif()
