# The WebAssembly build, with remedies for Debian's Emscripten 3.1.6. Each is applied only where it is needed.
include(CheckCXXSourceCompiles)

set(shims ${CMAKE_BINARY_DIR}/shims)
file(MAKE_DIRECTORY ${shims})

# The system's include folder must stay off the include path, so only boost/ is linked in.
if(NOT EXISTS ${shims}/boost)
  file(CREATE_LINK ${BOOST_FOLDER}/boost ${shims}/boost SYMBOLIC COPY_ON_ERROR)
endif()
set(BOOST_FOLDER ${shims})

# Eigen vectorises only with -msse2, and then includes a header that older versions of Emscripten lack.
set(wasm_flags -msimd128 -msse2 -fwasm-exceptions)
list(JOIN wasm_flags " " CMAKE_REQUIRED_FLAGS)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
check_cxx_source_compiles("#include <mmintrin.h>\nint main() {}" HAS_MMINTRIN)
if(NOT HAS_MMINTRIN)
  file(CONFIGURE OUTPUT ${shims}/mmintrin.h CONTENT "")
endif()

# Eigen 3.4 takes this clang for an old GCC, and emits x86 assembly.
set(CMAKE_REQUIRED_INCLUDES ${EIGEN_FOLDER} ${shims})
check_cxx_source_compiles(
  "#include <Eigen/Core>
   Eigen::MatrixXd square(const Eigen::MatrixXd& a) { return a * a; }
   int main() {}"
  EIGEN_COMPILES)
if(NOT EIGEN_COMPILES)
  file(CONFIGURE OUTPUT ${shims}/eigen_on_clang.h CONTENT
       "#include <Eigen/src/Core/util/Macros.h>\n#undef EIGEN_COMP_GNUC\n#define EIGEN_COMP_GNUC 0\n")
  add_compile_options("SHELL:-include ${shims}/eigen_on_clang.h")
endif()

add_compile_options(${wasm_flags})
add_compile_definitions(NDEBUG)
add_link_options(
  -O3 -msimd128 -fwasm-exceptions --bind -sMODULARIZE -sEXPORT_NAME=createCore -sALLOW_MEMORY_GROWTH
  -sTOTAL_STACK=2MB -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sENVIRONMENT=web,worker)

# The members that core.worker.ts passes to the loader. From Emscripten 6.0.2, wasmBinary is ignored unless listed.
add_link_options(-sINCOMING_MODULE_JS_API=wasmBinary,locateFile,printErr)

# Emscripten 6.0.2 makes the heap a resizable buffer, from which browsers refuse to decode text.
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 6.0.2)
  add_link_options(-sGROWABLE_ARRAYBUFFERS=0)
endif()
