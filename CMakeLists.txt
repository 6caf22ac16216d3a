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

file(GLOB sources CONFIGURE_DEPENDS cpp/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "cpp/bindings/")
add_library(manyreg STATIC ${sources})
target_include_directories(manyreg PUBLIC cpp)
target_include_directories(manyreg SYSTEM PUBLIC ${EIGEN_FOLDER} ${BOOST_FOLDER})

if(EMSCRIPTEN)
  # Speed where the time goes, and a small download everywhere else.
  set(hot "cpp/(numeric/(product|orthonormal|random|symmetric)|inference/leave_out_variance|bootstrap/.*(kernel|errors|scheme|cholesky|f_statistic|unit_scores))")
  set(warm "cpp/(fit/(basis|least_squares|sandwich|kurtosis)|bootstrap/(p_value|sampler|inverted|pairs)|numeric/weighted_f|simulation/laws)")
  foreach(source ${sources})
    set(level -Oz)
    if(source MATCHES "${hot}")
      set(level -O2)
    elseif(source MATCHES "${warm}")
      set(level -Os)
    endif()
    set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS ${level})
  endforeach()
  add_executable(core cpp/bindings/calls.cpp)
  target_compile_options(core PRIVATE -Oz)
  target_link_libraries(core PRIVATE manyreg)
else()
  add_subdirectory(tests/cpp)
endif()
