file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/run/scheduler/mpi/[^/]*$")
target_sources(krajewski PRIVATE ${sources})
target_include_directories(krajewski PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
add_subdirectory(run/scheduler/mpi)

target_link_libraries(krajewski PRIVATE PkgConfig::gmpxx)
set_property(TARGET krajewski APPEND PROPERTY BUILT_WITH "GMP ${gmpxx_VERSION}")
