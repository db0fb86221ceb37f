find_package(benchmark REQUIRED)

# A program in the build's bin folder. Further arguments are its sources.
function(krajewski_benchmark name)
  add_executable(${name} ${ARGN} ../tests/support/samples.cpp)
  target_compile_definitions(${name} PRIVATE
                             KRAJEWSKI_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")
  target_link_libraries(${name} PRIVATE krajewski_cli benchmark::benchmark)
  krajewski_by_folder(${name})
  string(REPLACE "_" "-" file_name ${name})
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${file_name}
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endfunction()

file(GLOB sources CONFIGURE_DEPENDS suites/*.cpp)
krajewski_benchmark(krajewski_bench ${sources})
krajewski_benchmark(krajewski_bench_labels labels.cpp)
krajewski_benchmark(krajewski_rule_off rule_off.cpp)

add_subdirectory(long_runs)
