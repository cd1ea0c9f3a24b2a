# Installs the libraries, the headers, the command, the pkg-config file and the CMake package.

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Escalier)

install(TARGETS escalier EXPORT EscalierTargets)
install(FILES ${ESCALIER_ARCHIVE} TYPE LIB)
install(PROGRAMS ${ESCALIER_COMMAND} TYPE BIN)
install(DIRECTORY include/ TYPE INCLUDE PATTERN *.symbols EXCLUDE)
install(FILES LICENSE-APACHE LICENSE-MIT README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

install(EXPORT EscalierTargets NAMESPACE Escalier:: DESTINATION ${package_folder})
configure_package_config_file(cmake/EscalierConfig.cmake.in EscalierConfig.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(EscalierConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/EscalierConfig.cmake ${PROJECT_BINARY_DIR}/EscalierConfigVersion.cmake
  DESTINATION ${package_folder})

configure_file(cmake/escalier.pc.in escalier.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/escalier.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(BUILD_TESTING)
  add_test(NAME installed COMMAND ${PROJECT_SOURCE_DIR}/cmake/test/installed.sh ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
  set_tests_properties(installed PROPERTIES ENVIRONMENT "${ESCALIER_MPI_ENVIRONMENT}")
endif()
