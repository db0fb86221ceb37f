# The atlas's page, style and script are compiled into the program.
foreach(extension html css js)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/atlas/atlas.${extension})
  file(READ ${source} atlas_${extension})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
endforeach()
configure_file(atlas/page.hpp.in atlas_page.hpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(krajewski_draw STATIC ${sources})
target_include_directories(krajewski_draw PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(krajewski_draw PUBLIC krajewski krajewski_internal
                      PRIVATE nlohmann_json::nlohmann_json)
