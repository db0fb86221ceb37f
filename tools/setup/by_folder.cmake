# Keeps the build short. Most of the time that a source takes to compile goes into reading the
# libraries' headers, and into the templates that its neighbours instantiate too. So the sources of
# a folder are compiled as one unit, and the common headers once; CMAKE_UNITY_BUILD=OFF and
# CMAKE_DISABLE_PRECOMPILE_HEADERS=ON turn this off. Most of the rest goes into optimising, so cold
# code, which no enumeration waits for, gets -O1.

set(krajewski_cold_option $<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O1>)

# A target that only precompiles the common headers, and any further ones, for others to reuse. They
# must have the same options, and at least its definitions.
function(krajewski_add_headers name)
  set(empty ${PROJECT_BINARY_DIR}/generated/${name}.cpp)
  file(CONFIGURE OUTPUT ${empty} CONTENT "")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${empty})
  target_link_libraries(${name} PRIVATE krajewski_internal)
  target_precompile_headers(${name} PRIVATE <algorithm> <array> <atomic> <bit> <charconv> <chrono>
                            <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
                            <optional> <span> <string> <vector> <fmt/format.h> <fmt/ranges.h>
                            ${ARGN})
endfunction()

# The names that a source declares in its unnamed namespace, as far as the layout tells.
function(krajewski_local_names text result)
  string(REGEX MATCH "\nnamespace {\n.*\n}  // namespace\n" block "${text}")
  string(REGEX MATCHALL "\n[A-Za-z][^][\n;(={]*" names "${block}")
  list(FILTER names EXCLUDE REGEX "^\nnamespace ")
  list(TRANSFORM names REPLACE "( final)? : .*| +$" "")
  list(TRANSFORM names REPLACE ".*[\n *&]" "")
  list(FILTER names EXCLUDE REGEX "^(TEST.*|.*>)$")
  set(${result} ${names} PARENT_SCOPE)
endfunction()

# krajewski_by_folder(TARGET [HEADERS]), after the target has all its sources. Outside the tests a
# folder such as canon or engine/search takes its subfolders along. The library's cold sources are
# one unit.
#
# A source stays alone if it includes itself for each instruction set, if it includes nauty with its
# global names, or if an earlier one of its unit has taken one of its local names. CMake also
# leaves alone a source that has options or definitions of its own, so the latter go to the target.
function(krajewski_by_folder target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "^/.*\\.cpp$")
  if(ARGC GREATER 1)
    target_precompile_headers(${target} REUSE_FROM ${ARGV1})
    # After a precompiled header, g++ 12 cannot compile some vector intrinsics unoptimised.
    foreach(source IN LISTS sources)
      file(STRINGS ${source} is_vector_code REGEX "hwy/foreach_target" LIMIT_COUNT 1)
      if(is_vector_code AND NOT CMAKE_BUILD_TYPE STREQUAL "Release")
        set_property(SOURCE ${source} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
      endif()
    endforeach()
  endif()
  if(DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE -Wno-shadow)  # Of a neighbour's local names.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # False alarms about local types, and inside std::string.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage -Wno-stringop-overflow
                           -Wno-array-bounds)
  endif()

  foreach(source IN LISTS sources)
    get_property(definitions SOURCE ${source} PROPERTY COMPILE_DEFINITIONS)
    if(definitions)
      set_property(TARGET ${target} APPEND PROPERTY COMPILE_DEFINITIONS ${definitions})
      set_property(SOURCE ${source} PROPERTY COMPILE_DEFINITIONS)
    endif()
    file(READ ${source} text)
    cmake_path(GET source PARENT_PATH folder)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    if(target MATCHES "_cold$")
      set(folder cold)
    elseif(NOT folder MATCHES "^tests/")
      string(REGEX MATCH "^canon|^[^/]+(/[^/]+)?" folder ${folder})
    endif()
    string(MAKE_C_IDENTIFIER ${folder} group)
    krajewski_local_names("${text}" names)
    set(free_names ${names})
    list(REMOVE_ITEM free_names "" ${taken_${group}})
    if("${names}" STREQUAL "${free_names}" AND NOT text MATCHES "foreach_target|nauty\\.h")
      list(APPEND taken_${group} ${names})
      set_property(SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# The same for the library, which has cold sources: the further arguments are patterns for their
# paths in engine/. They move into an object library, because a precompiled header serves one level
# of optimisation.
function(krajewski_hot_and_cold target)
  list(JOIN ARGN | pattern)
  set(pattern "/engine/(${pattern})\\.cpp$")
  get_target_property(hot ${target} SOURCES)
  set(cold ${hot})
  list(FILTER hot EXCLUDE REGEX "${pattern}")
  list(FILTER cold INCLUDE REGEX "${pattern}")
  set_property(TARGET ${target} PROPERTY SOURCES ${hot})
  krajewski_by_folder(${target} krajewski_headers)

  add_library(${target}_cold OBJECT ${cold})
  get_target_property(libraries ${target} LINK_LIBRARIES)
  target_link_libraries(${target}_cold PRIVATE ${libraries})
  target_include_directories(${target}_cold PRIVATE
                             $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
  target_compile_options(${target}_cold PRIVATE ${krajewski_cold_option})
  krajewski_by_folder(${target}_cold krajewski_cold_headers)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_cold>)
endfunction()
