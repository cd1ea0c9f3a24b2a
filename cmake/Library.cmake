# The targets Escalier::escalier (shared) and Escalier::command.
#
# Cargo builds the static library and the command. The shared library is linked here from the static one, which gives
# it a versioned soname and exactly the symbols of the header.

find_program(ESCALIER_CARGO cargo HINTS $ENV{HOME}/.cargo/bin REQUIRED)
find_package(Threads REQUIRED)

string(REGEX REPLACE "^dev$" debug profile_folder ${ESCALIER_CARGO_PROFILE})
set(ESCALIER_ARCHIVE ${ESCALIER_CARGO_TARGET_DIR}/${profile_folder}/libescalier.a)
set(ESCALIER_COMMAND ${ESCALIER_CARGO_TARGET_DIR}/${profile_folder}/escalier)
add_custom_target(escalier_cargo ALL
  COMMAND ${ESCALIER_CARGO} build --package escalier
          --profile ${ESCALIER_CARGO_PROFILE} --target-dir ${ESCALIER_CARGO_TARGET_DIR}
  BYPRODUCTS ${ESCALIER_ARCHIVE} ${ESCALIER_COMMAND}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  USES_TERMINAL)

add_executable(Escalier::command IMPORTED)
set_target_properties(Escalier::command PROPERTIES IMPORTED_LOCATION ${ESCALIER_COMMAND})

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/escalier.h)
file(STRINGS include/escalier.h declarations REGEX "^[a-z].*[ *]esc_[a-z0-9_]+\\(")
string(REGEX MATCHALL "esc_[a-z0-9_]+\\(" symbols "${declarations}")
string(REPLACE "(" "" symbols "${symbols}")

# CMake wants a source file for each library.
file(CONFIGURE OUTPUT escalier.c CONTENT "#include <escalier.h>\n")
add_library(escalier SHARED ${PROJECT_BINARY_DIR}/escalier.c)
add_library(Escalier::escalier ALIAS escalier)
add_dependencies(escalier escalier_cargo)
set_target_properties(escalier PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(escalier PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(escalier PRIVATE ${ESCALIER_ARCHIVE} Threads::Threads ${CMAKE_DL_LIBS} m)
if(APPLE)
  set(ESCALIER_STAY_LOADED "")
  list(TRANSFORM symbols PREPEND "LINKER:-exported_symbol,_")
  target_link_options(escalier PRIVATE ${symbols} LINKER:-dead_strip)
else()
  # build.rs says why.
  set(ESCALIER_STAY_LOADED -Wl,-z,nodelete)
  list(TRANSFORM symbols PREPEND "LINKER:--undefined=")
  target_link_options(escalier PRIVATE ${symbols} ${ESCALIER_STAY_LOADED}
    LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map LINKER:--gc-sections LINKER:--strip-debug)
endif()

if(BUILD_TESTING)
  add_executable(unload c-tests/unload.c)
  target_include_directories(unload PRIVATE include)
  target_link_libraries(unload PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
  add_test(NAME unload COMMAND unload $<TARGET_FILE:escalier>)
endif()
