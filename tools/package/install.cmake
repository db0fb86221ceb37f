# What `cmake --install` and the .deb hold.
include(CMakePackageConfigHelpers)
set(here ${CMAKE_CURRENT_LIST_DIR})
set(made ${CMAKE_CURRENT_BINARY_DIR}/package)

# The installed library is shared, so that its users need none of its dependencies' headers.
add_library(krajewski_shared SHARED $<TARGET_OBJECTS:krajewski> $<TARGET_OBJECTS:krajewski_cold>)
target_link_libraries(krajewski_shared PRIVATE krajewski)
target_compile_features(krajewski_shared INTERFACE cxx_std_20)
set_target_properties(krajewski_shared PROPERTIES OUTPUT_NAME krajewski EXPORT_NAME krajewski
                      LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(krajewski_shared krajewski_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS krajewski_program)
install(TARGETS krajewski_shared EXPORT krajewski INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/canon/include/ ${PROJECT_SOURCE_DIR}/engine/include/
        TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE
        ${PROJECT_SOURCE_DIR}/CITATION.cff TYPE DOC)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/krajewski)
install(EXPORT krajewski NAMESPACE krajewski:: FILE krajewski-config.cmake
        DESTINATION ${cmake_folder})
write_basic_package_version_file(${made}/krajewski-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${made}/krajewski-config-version.cmake DESTINATION ${cmake_folder})

# Relative to the file itself, as the prefix may be chosen at the time of installing.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${here}/krajewski.pc.in ${made}/krajewski.pc @ONLY)
install(FILES ${made}/krajewski.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The program prints these from its own table of options.
function(install_generated what name)
  add_custom_command(TARGET krajewski_program POST_BUILD
                     COMMAND krajewski_program generate ${what} > ${made}/${name})
  foreach(folder IN LISTS ARGN)
    install(FILES ${made}/${name} DESTINATION ${folder})
  endforeach()
endfunction()
if(NOT CMAKE_CROSSCOMPILING)
  install_generated(man krajewski.1 ${CMAKE_INSTALL_MANDIR}/man1)
  install_generated(bash krajewski ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  # Debian's zsh reads the first folder under /usr/local, and the second under /usr.
  install_generated(zsh _krajewski ${CMAKE_INSTALL_DATADIR}/zsh/site-functions
                    ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  install_generated(fish krajewski.fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Krajewski project" CACHE STRING "The maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION "Enumerates, labels and draws the diagrams that classify finite
spectral triples. Holds the program, the C++ library and the manual.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(PROJECT_IS_TOP_LEVEL)
  include(CPack)
endif()
