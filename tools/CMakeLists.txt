krajewski_need_package(CLI11 CLI11 2.1)

add_subdirectory(atlas)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")
add_library(krajewski_cli STATIC ${sources})
target_link_libraries(krajewski_cli PUBLIC krajewski krajewski_internal krajewski_atlas
                      PRIVATE CLI11::CLI11)

# It runs once at the start, and optimising CLI11 would triple the time that it takes to compile.
set_source_files_properties(cli/parser.cpp PROPERTIES COMPILE_OPTIONS -Og
                            SKIP_PRECOMPILE_HEADERS ON)

set_property(SOURCE cli/commands/help.cpp PROPERTY COMPILE_DEFINITIONS
             KRAJEWSKI_DEPENDENCIES="$<JOIN:$<TARGET_PROPERTY:krajewski,BUILT_WITH>,$<COMMA> >")
set_property(TARGET krajewski APPEND PROPERTY BUILT_WITH
             "nauty ${nauty_VERSION}" "oneTBB ${TBB_VERSION}" "xxHash ${xxhash_VERSION}"
             "Highway ${hwy_VERSION}" "fmt ${fmt_VERSION}" "CLI11 ${CLI11_VERSION}"
             "nlohmann-json ${nlohmann_json_VERSION}")

set_property(SOURCE cli/running/launcher.cpp PROPERTY COMPILE_DEFINITIONS
             KRAJEWSKI_MPI_MODULE="$<TARGET_PROPERTY:krajewski,MPI_MODULE>")
target_link_libraries(krajewski_cli PRIVATE ${CMAKE_DL_LIBS})
if(TARGET krajewski_mpi)
  add_dependencies(krajewski_cli krajewski_mpi)
endif()

target_compile_options(krajewski_cli PRIVATE ${krajewski_cold_option})
krajewski_by_folder(krajewski_cli krajewski_cold_headers)

add_executable(krajewski_program cli/main.cpp)
target_link_libraries(krajewski_program PRIVATE krajewski_cli)
target_link_options(krajewski_program PRIVATE LINKER:--as-needed)  # Each library slows the start.
set_target_properties(krajewski_program PROPERTIES OUTPUT_NAME krajewski
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(package/install.cmake)
