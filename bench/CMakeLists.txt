find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS suites/*.cpp)
add_executable(krajewski_bench ${sources} ../tests/support/samples.cpp)
target_compile_definitions(krajewski_bench PRIVATE
                           KRAJEWSKI_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")
target_link_libraries(krajewski_bench PRIVATE krajewski_cli benchmark::benchmark)
set_target_properties(krajewski_bench PROPERTIES OUTPUT_NAME krajewski-bench
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_subdirectory(long_runs)

add_executable(krajewski_bench_labels labels.cpp ../tests/support/samples.cpp)
target_compile_definitions(krajewski_bench_labels PRIVATE
                           KRAJEWSKI_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")
target_link_libraries(krajewski_bench_labels PRIVATE krajewski krajewski_internal benchmark::benchmark)
set_target_properties(krajewski_bench_labels PROPERTIES OUTPUT_NAME krajewski-bench-labels
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
