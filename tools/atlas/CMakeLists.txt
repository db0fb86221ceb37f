# The atlas's page, style and script are compiled into the program.
foreach(extension html css js)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/atlas.${extension})
  file(READ ${source} atlas_${extension})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
endforeach()
configure_file(page.hpp.in atlas_page.hpp @ONLY)

add_library(krajewski_atlas STATIC atlas.cpp)
target_include_directories(krajewski_atlas PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(krajewski_atlas PUBLIC krajewski krajewski_internal)
target_compile_options(krajewski_atlas PRIVATE ${krajewski_cold_option})
krajewski_by_folder(krajewski_atlas krajewski_cold_headers)
