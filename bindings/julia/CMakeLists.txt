# Installs the package, checks it with a Julia parser, and runs its tests where there is a Julia.
install(DIRECTORY src test DESTINATION ${CMAKE_INSTALL_DATADIR}/escalier/julia)
install(FILES Project.toml DESTINATION ${CMAKE_INSTALL_DATADIR}/escalier/julia)

if(BUILD_TESTING)
  find_program(ESCALIER_PYTHON python3)
  execute_process(COMMAND ${ESCALIER_PYTHON} -c "import tree_sitter, tree_sitter_julia" RESULT_VARIABLE missing ERROR_QUIET)
  if(missing)
    escalier_missing("Python's tree-sitter-julia")
  else()
    add_test(NAME julia_signatures COMMAND ${ESCALIER_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/check.py)
  endif()

  find_program(ESCALIER_JULIA julia)
  if(ESCALIER_JULIA)
    add_test(NAME julia COMMAND ${ESCALIER_JULIA} --project=. test/runtests.jl WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(julia PROPERTIES ENVIRONMENT ESCALIER_LIBRARY=$<TARGET_FILE:escalier>)
  endif()
endif()
