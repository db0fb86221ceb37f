# The Python package. The folder python/ of the build can go on PYTHONPATH as it is.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
krajewski_need_package(pybind11 pybind11 2.10)

# It sees only the public headers. Its own code is glue, which gains nothing from optimising.
pybind11_add_module(krajewski_python MODULE NO_EXTRAS core.cpp long_call.cpp)
target_link_libraries(krajewski_python PRIVATE krajewski)
target_compile_options(krajewski_python PRIVATE ${krajewski_cold_option})
# Another package in the same process, as in Sage, may bring a nauty of its own.
target_link_options(krajewski_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set(package ${PROJECT_BINARY_DIR}/python/krajewski)
set_target_properties(krajewski_python PROPERTIES OUTPUT_NAME _core
                      LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/krajewski
     krajewski/*.py krajewski/*.pyi krajewski/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(name IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/krajewski/${name} ${package}/${name}
       SYMBOLIC COPY_ON_ERROR)
endforeach()

if(BUILD_TESTING)
  add_test(NAME python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND Python::Interpreter -B -m pytest)
  set_tests_properties(python PROPERTIES ENVIRONMENT_MODIFICATION
    "PYTHONPATH=set:${PROJECT_BINARY_DIR}/python;PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin")
endif()

# What pip installs besides the Python files. Each looks for the dependencies' libraries in the
# environment that it is installed in, and then in the one that built it.
if(SKBUILD)
  set_target_properties(krajewski_python PROPERTIES INSTALL_RPATH "$ORIGIN/../../.."
                        INSTALL_RPATH_USE_LINK_PATH ON)
  set_target_properties(krajewski_program PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
  install(TARGETS krajewski_python DESTINATION krajewski COMPONENT wheel)
  install(TARGETS krajewski_program DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
  if(TARGET krajewski_mpi)
    install(TARGETS krajewski_mpi DESTINATION ${SKBUILD_DATA_DIR}/lib/krajewski COMPONENT wheel)
  endif()
endif()
