# escalier.lib and its dynamic module, which are installed side by side for SINGULARPATH.
find_package(PkgConfig QUIET)
find_program(ESCALIER_SINGULAR Singular)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(SINGULAR QUIET Singular)
endif()
if(NOT (SINGULAR_FOUND AND ESCALIER_SINGULAR AND CMAKE_CXX_COMPILER))
  escalier_missing("Singular with its headers")
  return()
endif()

# The module takes Singular's symbols, and GMP's, from the process that loads it.
add_library(singular_module MODULE arguments.cpp ask.cpp bases.cpp call.cpp host.cpp ideals.cpp module.cpp modules.cpp
  objects.cpp polynomials.cpp reroute.cpp rings.cpp staircases.cpp)
set_target_properties(singular_module PROPERTIES OUTPUT_NAME escalier PREFIX "" SUFFIX .so CXX_STANDARD 17
  CXX_VISIBILITY_PRESET hidden)
target_include_directories(singular_module SYSTEM PRIVATE ${SINGULAR_INCLUDE_DIRS})
target_compile_options(singular_module PRIVATE ${SINGULAR_CFLAGS_OTHER})
target_link_libraries(singular_module PRIVATE escalier_job)
if(APPLE)
  target_link_options(singular_module PRIVATE LINKER:-undefined,dynamic_lookup)
  set_target_properties(singular_module PROPERTIES INSTALL_RPATH @loader_path/..)
else()
  set_target_properties(singular_module PROPERTIES INSTALL_RPATH $ORIGIN/..)
endif()
install(TARGETS singular_module DESTINATION ${CMAKE_INSTALL_LIBDIR}/escalier)
# escalier.lib reads this before it loads the module, which works only in the version whose headers it saw.
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/escalier.host "string @built = \"${SINGULAR_VERSION}\";\n")
install(FILES escalier.lib escalier_curves.lib escalier_dmodules.lib escalier_ideals.lib escalier_local.lib
  escalier_solving.lib ${CMAKE_CURRENT_BINARY_DIR}/escalier.host DESTINATION ${CMAKE_INSTALL_LIBDIR}/escalier)

if(BUILD_TESTING)
  foreach(name guide bases arguments commands areas guest fallback reroute)
    add_test(NAME singular_${name}
      COMMAND ${ESCALIER_SINGULAR} -q --no-rc --cntrlc=a ${name}.sing
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/test)
    set_tests_properties(singular_${name} PROPERTIES
      ENVIRONMENT SINGULARPATH=${CMAKE_CURRENT_BINARY_DIR}:${CMAKE_CURRENT_SOURCE_DIR}
      PASS_REGULAR_EXPRESSION "passed" FAIL_REGULAR_EXPRESSION "FAILED|\\? ")
  endforeach()
  add_test(NAME singular_errors
    COMMAND sh errors.sh ${ESCALIER_SINGULAR} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/test)
  set_tests_properties(singular_errors PROPERTIES
    ENVIRONMENT SINGULARPATH=${CMAKE_CURRENT_BINARY_DIR}:${CMAKE_CURRENT_SOURCE_DIR})
endif()
