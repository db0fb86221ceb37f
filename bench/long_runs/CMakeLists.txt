add_executable(many_cores many_cores.cpp sleeping_run.cpp task_times.cpp)
target_link_libraries(many_cores PRIVATE krajewski krajewski_internal)
set_target_properties(many_cores PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
