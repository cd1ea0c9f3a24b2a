# The target Escalier::fortran. A compiled module suits one compiler only, so its sources are installed too.
if(NOT CMAKE_Fortran_COMPILER)
  return()
endif()

set(sources escalier_c.f90 escalier.f90)
set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
set(destination ${CMAKE_INSTALL_INCLUDEDIR}/escalier/fortran)
add_library(escalier_fortran STATIC ${sources})
add_library(Escalier::fortran ALIAS escalier_fortran)
set_target_properties(escalier_fortran PROPERTIES
  EXPORT_NAME fortran Fortran_MODULE_DIRECTORY ${modules} POSITION_INDEPENDENT_CODE ON)
target_include_directories(escalier_fortran PUBLIC $<BUILD_INTERFACE:${modules}> $<INSTALL_INTERFACE:${destination}>)
target_link_libraries(escalier_fortran PUBLIC escalier)

install(TARGETS escalier_fortran EXPORT EscalierTargets)
install(FILES ${sources} ${modules}/escalier_c.mod ${modules}/escalier.mod DESTINATION ${destination})
configure_file(escalier-fortran.pc.in escalier-fortran.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/escalier-fortran.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(BUILD_TESTING)
  foreach(name example test)
    add_executable(fortran_${name} ${name}.f90)
    target_link_libraries(fortran_${name} PRIVATE Escalier::fortran)
    add_test(NAME fortran_${name} COMMAND fortran_${name})
  endforeach()
endif()
