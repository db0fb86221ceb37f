# Finds the dependencies, and names one that is missing or too old. Each least version is that of
# the oldest series that has been tested, which is Debian 12's.

# Further arguments are the versions that were found.
function(krajewski_refuse name least)
  set(found ${ARGN})
  list(REMOVE_DUPLICATES found)
  list(JOIN found " and " found)
  if(NOT found)
    set(found none)
  endif()
  message(FATAL_ERROR "Krajewski needs ${name} ${least} or later, but found ${found}. "
          "environment.yml gives all dependencies without root: see docs/install.md.")
endfunction()

macro(krajewski_need_package name package least)
  find_package(${package} ${least} CONFIG QUIET)
  if(NOT ${package}_FOUND)
    krajewski_refuse(${name} ${least} ${${package}_CONSIDERED_VERSIONS})
  endif()
endmacro()

# Makes the target PkgConfig::${prefix}.
function(krajewski_need_module name prefix module least)
  pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${module}>=${least})
  if(NOT ${prefix}_FOUND)
    pkg_check_modules(older_${prefix} QUIET ${module})
    krajewski_refuse(${name} ${least} ${older_${prefix}_VERSION})
  endif()
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12)
  krajewski_refuse(g++ 12 ${CMAKE_CXX_COMPILER_VERSION})
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)
  krajewski_refuse(clang 16 ${CMAKE_CXX_COMPILER_VERSION})
endif()

# A compiler from conda needs its own environment's libraries, also where the system has others.
cmake_path(SET compiler_prefix NORMALIZE ${CMAKE_CXX_COMPILER}/../..)
if(EXISTS ${compiler_prefix}/conda-meta)
  list(APPEND CMAKE_PREFIX_PATH ${compiler_prefix})
endif()

krajewski_need_package(fmt fmt 9.0)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
krajewski_need_package(oneTBB TBB 2021.8)
krajewski_need_package(Highway hwy 1.0.3)
krajewski_need_package(nlohmann-json nlohmann_json 3.11)
krajewski_need_module(xxHash xxhash libxxhash 0.8.0)
krajewski_need_module(GMP gmpxx gmpxx 6.2)

# nauty's own Makefile and conda-forge install no pkg-config file.
pkg_check_modules(nauty QUIET IMPORTED_TARGET nauty)
if(NOT nauty_FOUND)
  find_path(NAUTY_INCLUDE_DIR nauty.h PATH_SUFFIXES nauty)
  find_library(NAUTY_LIBRARY NAMES nauty nauty.a)
  if(NAUTY_INCLUDE_DIR AND NAUTY_LIBRARY)
    file(STRINGS ${NAUTY_INCLUDE_DIR}/nauty.h line REGEX "define NAUTYVERSION " LIMIT_COUNT 1)
    string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" nauty_VERSION "${line}")
    add_library(PkgConfig::nauty INTERFACE IMPORTED)
    target_include_directories(PkgConfig::nauty INTERFACE ${NAUTY_INCLUDE_DIR})
    target_link_libraries(PkgConfig::nauty INTERFACE ${NAUTY_LIBRARY})
  endif()
endif()
if(NOT nauty_VERSION VERSION_GREATER_EQUAL 2.8)
  krajewski_refuse(nauty 2.8 ${nauty_VERSION})
endif()
