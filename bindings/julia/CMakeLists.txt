# Installs the package, and runs its tests where there is a Julia.
install(DIRECTORY src test DESTINATION ${CMAKE_INSTALL_DATADIR}/escalier/julia)
install(FILES Project.toml DESTINATION ${CMAKE_INSTALL_DATADIR}/escalier/julia)

if(BUILD_TESTING)
  find_program(ESCALIER_JULIA julia)
  if(NOT ESCALIER_JULIA)
    escalier_missing(Julia)
    return()
  endif()
  # The empty entry of the depot path stands for the depots that come with Julia.
  add_test(NAME julia COMMAND ${ESCALIER_JULIA} --startup-file=no --project=. test/runtests.jl
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(julia PROPERTIES
    ENVIRONMENT "ESCALIER_LIBRARY=$<TARGET_FILE:escalier>;JULIA_DEPOT_PATH=${CMAKE_CURRENT_BINARY_DIR}/depot:")
endif()
