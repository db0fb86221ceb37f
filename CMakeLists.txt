cmake_minimum_required(VERSION 3.22)
project(krajewski VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Finds all irreducible Krajewski diagrams")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  option(BUILD_TESTING "Build the tests" ON)
endif()
option(KRAJEWSKI_PROGRAM "Build the program, and install it with the library" ${PROJECT_IS_TOP_LEVEL})
option(KRAJEWSKI_PYTHON "Build the Python package" OFF)
option(KRAJEWSKI_BENCHMARKS "Build the benchmarks" OFF)
option(KRAJEWSKI_ASSERTIONS "Check the assertions, whatever the build type" OFF)
option(KRAJEWSKI_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-Wall -Wextra -Wshadow -fno-semantic-interposition
                    $<$<BOOL:${KRAJEWSKI_WERROR}>:-Werror>)
# Estimates and pictures must come out the same on processors that fuse a product with a sum.
add_compile_options(-ffp-contract=off)
add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>")  # Inside a project that has chosen no build type.
if(KRAJEWSKI_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # False alarms inside std::string.
endif()

include(GNUInstallDirs)
include(tools/setup/dependencies.cmake)
include(tools/setup/by_folder.cmake)

# What code inside the project needs in order to include the internal headers.
add_library(krajewski_internal INTERFACE)
target_include_directories(krajewski_internal INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(krajewski_internal INTERFACE
                      fmt::fmt TBB::tbb hwy::hwy PkgConfig::xxhash Threads::Threads
                      nlohmann_json::nlohmann_json)

krajewski_add_headers(krajewski_headers)
krajewski_add_headers(krajewski_cold_headers)
target_compile_options(krajewski_cold_headers PRIVATE ${krajewski_cold_option})

add_library(krajewski STATIC)
add_library(krajewski::krajewski ALIAS krajewski)
target_compile_features(krajewski PUBLIC cxx_std_20)
target_link_libraries(krajewski PRIVATE krajewski_internal)

add_subdirectory(canon)
add_subdirectory(engine)
krajewski_hot_and_cold(krajewski
  draw/.* forecast/.* models/page models/report models/spectral_triple run/file run/memory
  run/problem run/scheduler/.* run/stored/checkpoint)
if(KRAJEWSKI_PROGRAM)
  add_subdirectory(tools)
endif()
if(PROJECT_IS_TOP_LEVEL AND KRAJEWSKI_PROGRAM AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(KRAJEWSKI_PYTHON)
  add_subdirectory(tools/python)
endif()
if(KRAJEWSKI_BENCHMARKS)
  add_subdirectory(bench)
endif()
