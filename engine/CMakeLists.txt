file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(krajewski PRIVATE ${sources})
target_include_directories(krajewski PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
