include(CheckCSourceCompiles)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::nauty)
check_c_source_compiles("#include <nauty.h>
  #if !HAVE_TLS
  #error no thread-local storage
  #endif
  int main(void) { return 0; }" KRAJEWSKI_NAUTY_IS_THREAD_SAFE)
unset(CMAKE_REQUIRED_LIBRARIES)
if(NOT KRAJEWSKI_NAUTY_IS_THREAD_SAFE)
  message(FATAL_ERROR "This nauty is not thread-safe: configure it with --enable-tls.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(krajewski PRIVATE ${sources})
target_include_directories(krajewski PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(krajewski PRIVATE PkgConfig::nauty)

# bliss is under the LGPL, so it is optional and linked dynamically.
option(KRAJEWSKI_BLISS "Offer the strategy bliss, if the library is found" ON)
if(KRAJEWSKI_BLISS)
  pkg_check_modules(bliss IMPORTED_TARGET libbliss-cxx)
endif()
if(KRAJEWSKI_BLISS AND bliss_FOUND)
  target_link_libraries(krajewski PRIVATE PkgConfig::bliss)
  set_property(TARGET krajewski APPEND PROPERTY BUILT_WITH "bliss ${bliss_VERSION}")
  set_source_files_properties(strategies/bliss.cpp strategies/strategy.cpp
                              TARGET_DIRECTORY krajewski
                              PROPERTIES COMPILE_DEFINITIONS KRAJEWSKI_HAVE_BLISS)
endif()
set_property(SOURCE strategies/strategy.cpp TARGET_DIRECTORY krajewski
             APPEND PROPERTY COMPILE_DEFINITIONS KRAJEWSKI_VERSION="${PROJECT_VERSION}")
