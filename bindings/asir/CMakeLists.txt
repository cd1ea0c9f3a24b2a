# The OpenXM server and escalier.rr. They need no Asir to be built, nor for most of their tests.
set(machine_sources cmo.c computing.c machine.c names.c reading.c writing.c)
add_executable(ox_escalier guard.c main.c ${machine_sources})
target_link_libraries(ox_escalier PRIVATE escalier_job Threads::Threads)
install(TARGETS ox_escalier)
file(GLOB package CONFIGURE_DEPENDS *.rr)
install(FILES ${package} DESTINATION ${CMAKE_INSTALL_DATADIR}/escalier)

if(BUILD_TESTING)
  add_executable(ox_fuzz test/fuzz.c ${machine_sources})
  target_include_directories(ox_fuzz PRIVATE .)
  target_link_libraries(ox_fuzz PRIVATE escalier_job)
  add_test(NAME asir_fuzz COMMAND ox_fuzz)

  find_package(Python3 3.10 COMPONENTS Interpreter QUIET)
  if(Python3_FOUND)
    add_test(NAME asir_protocol COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test/protocol.py)
    set_tests_properties(asir_protocol PROPERTIES ENVIRONMENT OX_ESCALIER=$<TARGET_FILE:ox_escalier>)
  else()
    escalier_missing(Python)
  endif()

  find_program(ESCALIER_ASIR asir)
  if(ESCALIER_ASIR)
    foreach(name guide areas)
      add_test(NAME asir_${name} COMMAND ${ESCALIER_ASIR} -quiet -norc -f ${CMAKE_CURRENT_SOURCE_DIR}/test/${name}.rr)
      set_tests_properties(asir_${name} PROPERTIES
        ENVIRONMENT "ASIRLOADPATH=${CMAKE_CURRENT_SOURCE_DIR};PATH=${CMAKE_CURRENT_BINARY_DIR}:$ENV{PATH}"
        PASS_REGULAR_EXPRESSION "passed" FAIL_REGULAR_EXPRESSION "FAILED|return to toplevel")
    endforeach()
  endif()
endif()
