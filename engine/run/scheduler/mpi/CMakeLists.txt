# MPI lives in a module, which the program loads only under a launcher. It lies at the same place
# relative to the program in the build tree as in an installation.
option(KRAJEWSKI_MPI "Run under mpirun and srun, if MPI is found" ${KRAJEWSKI_PROGRAM})
if(KRAJEWSKI_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(NOT KRAJEWSKI_MPI OR NOT MPI_CXX_FOUND)
  return()
endif()

file(RELATIVE_PATH folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/krajewski)
add_library(krajewski_mpi MODULE mpi_transport.cpp)
target_include_directories(krajewski_mpi PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(krajewski_mpi PRIVATE MPI::MPI_CXX)
set_target_properties(krajewski_mpi PROPERTIES
                      INSTALL_RPATH_USE_LINK_PATH ON
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/${folder})
install(TARGETS krajewski_mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/krajewski)
set_property(TARGET krajewski PROPERTY MPI_MODULE ${folder}/libkrajewski_mpi.so)
set_property(TARGET krajewski APPEND PROPERTY BUILT_WITH "MPI ${MPI_CXX_VERSION}")
