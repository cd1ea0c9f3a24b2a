# Installs the package, and runs its tests where there is a Julia.
set(destination ${CMAKE_INSTALL_DATADIR}/escalier/julia)
install(DIRECTORY ext src test DESTINATION ${destination})

# The way from the package to the library, which holds wherever the prefix is moved.
file(RELATIVE_PATH package_to_lib ${CMAKE_INSTALL_FULL_DATADIR}/escalier/julia ${CMAKE_INSTALL_FULL_LIBDIR})
file(GENERATE OUTPUT library-path CONTENT "${package_to_lib}/$<TARGET_SONAME_FILE_NAME:escalier>\n")
install(FILES Project.toml ${CMAKE_CURRENT_BINARY_DIR}/library-path DESTINATION ${destination})

if(BUILD_TESTING)
  find_program(ESCALIER_JULIA julia)
  if(NOT ESCALIER_JULIA)
    escalier_missing(Julia)
    return()
  endif()
  add_test(NAME julia COMMAND ${ESCALIER_JULIA} --startup-file=no --project=. test/runtests.jl
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  # The empty entry of the depot path stands for the depots that come with Julia.
  set_tests_properties(julia PROPERTIES TIMEOUT 900
    ENVIRONMENT "ESCALIER_LIBRARY=$<TARGET_FILE:escalier>;JULIA_DEPOT_PATH=${CMAKE_CURRENT_BINARY_DIR}/depot:")
  add_test(NAME julia_installed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh
    ${ESCALIER_JULIA} ${PROJECT_BINARY_DIR} ${destination})
endif()
