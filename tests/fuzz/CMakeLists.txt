# NAME_fuzzer.cpp is a libFuzzer target, with its seeds and past finds in corpus/NAME. In an ordinary
# build the same program only replays that corpus, as a test.
option(KRAJEWSKI_FUZZ "Link the fuzz targets with libFuzzer (clang only)" OFF)

add_library(fuzz_replay STATIC replay.cpp)

file(GLOB fuzzers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_fuzzer.cpp)
list(TRANSFORM fuzzers REPLACE "_fuzzer.cpp" "")
foreach(name IN LISTS fuzzers)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE krajewski_cli
                        $<IF:$<BOOL:${KRAJEWSKI_FUZZ}>,-fsanitize=fuzzer,fuzz_replay>)
  file(GLOB corpus CONFIGURE_DEPENDS corpus/${name}/*)
  add_test(NAME corpus_${name} COMMAND ${name}_fuzzer ${corpus})
endforeach()
