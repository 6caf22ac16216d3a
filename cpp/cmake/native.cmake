# Native builds exist to be tested, so they carry the address and undefined-behaviour sanitizers.
option(MANYREG_FUZZ "Build the parsers' libFuzzer target, which needs clang" OFF)

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=undefined)
add_compile_options(-Og -g1 ${sanitizers})
add_link_options(${sanitizers})
if(MANYREG_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
