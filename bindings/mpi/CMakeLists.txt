# The program escalier-mpi.
find_package(MPI QUIET COMPONENTS C)
if(NOT MPI_C_FOUND)
  escalier_missing(MPI)
  return()
endif()

add_executable(escalier-mpi escalier-mpi.c options.c)
target_link_libraries(escalier-mpi PRIVATE Escalier::escalier MPI::MPI_C)
install(TARGETS escalier-mpi)

if(BUILD_TESTING)
  add_test(NAME mpi COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test.sh
    ${MPIEXEC_EXECUTABLE} $<TARGET_FILE:escalier-mpi> $<TARGET_FILE:Escalier::command>)
  set_tests_properties(mpi PROPERTIES ENVIRONMENT "${ESCALIER_MPI_ENVIRONMENT}")
endif()
