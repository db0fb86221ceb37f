krajewski_need_package(GoogleTest GTest 1.12)
find_package(rapidcheck REQUIRED)

# Tests compile several times faster unoptimised, and spend their time inside the library.
add_compile_options(-O0)

set(test_libraries krajewski_internal rapidcheck GTest::gmock GTest::gtest GTest::gtest_main)
krajewski_add_headers(test_headers <fstream> <random> <set> <sstream> <thread> <gmock/gmock.h>
                      <gtest/gtest.h> <rapidcheck.h>)
target_link_libraries(test_headers PRIVATE ${test_libraries})
target_compile_options(test_headers PRIVATE -fPIE)  # As the programs that reuse them.
set_property(TARGET test_headers PROPERTY POSITION_INDEPENDENT_CODE OFF)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_compile_options(test_support PRIVATE -O1)
target_compile_definitions(test_support PUBLIC
                           KRAJEWSKI_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(test_support PUBLIC krajewski ${test_libraries})
krajewski_by_folder(test_support)

# One test program for a folder: `engine/nets` becomes `test_engine_nets`.
# Further arguments are libraries to link.
function(krajewski_test_folder folder)
  string(REPLACE "/" "_" name "test_${folder}")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*_test.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test_support ${ARGN})
  krajewski_by_folder(${name} test_headers)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=2005")
endfunction()

file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true
     RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} canon engine/*)
foreach(folder IN LISTS folders)
  krajewski_test_folder(${folder})
endforeach()

# Each folder under tests/tools is a test program too, which can also run the built program.
add_library(test_program_support STATIC tools/support/program.cpp)
target_compile_definitions(test_program_support PRIVATE
                           KRAJEWSKI_PROGRAM="$<TARGET_FILE:krajewski_program>")
target_link_libraries(test_program_support PUBLIC krajewski_cli test_support)
add_dependencies(test_program_support krajewski_program)

file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} tools/*_test.cpp)
list(TRANSFORM folders REPLACE "^(tools/[^/]+)/.*" "\\1")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  krajewski_test_folder(${folder} test_program_support)
endforeach()

# The table and its tests under ThreadSanitizer. The rest of the library is linked as it is.
file(GLOB table_sources CONFIGURE_DEPENDS ../engine/table/*.cpp engine/table/*_test.cpp)
add_executable(test_table_races EXCLUDE_FROM_ALL ${table_sources})
target_compile_options(test_table_races PRIVATE -O1 -g1 -fsanitize=thread)
target_link_libraries(test_table_races PRIVATE test_support -fsanitize=thread)
krajewski_by_folder(test_table_races)

add_subdirectory(fuzz)
