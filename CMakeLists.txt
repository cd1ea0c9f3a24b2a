# Builds the library with cargo, then each binding whose host is found, and installs them.
cmake_minimum_required(VERSION 3.20)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(Escalier VERSION ${version} LANGUAGES C)

include(CheckLanguage)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
option(BUILD_TESTING "Build the tests of the bindings" ON)
enable_testing()

set(ESCALIER_CARGO_PROFILE release CACHE STRING "The cargo profile: release or dev")
set(ESCALIER_CARGO_TARGET_DIR ${PROJECT_BINARY_DIR}/cargo CACHE PATH "Where cargo builds")
option(ESCALIER_BINDINGS "Build each binding whose host is found" ON)
option(ESCALIER_STRICT "Treat compiler warnings, and a missing host of a binding, as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
add_compile_options(-Wall -Wextra $<$<BOOL:${ESCALIER_STRICT}>:-Werror>)

# Installed programs find the library wherever the prefix is moved.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
if(APPLE)
  list(APPEND CMAKE_INSTALL_RPATH "@loader_path/${bin_to_lib}")
else()
  list(APPEND CMAKE_INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
endif()

# Paths in a .pc file start from the file itself, so `cmake --install --prefix` needs no new configuration.
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})

# Reports that a binding or a test is left out for want of `host`.
function(escalier_missing host)
  if(ESCALIER_STRICT)
    message(FATAL_ERROR "${host} was not found")
  endif()
  message(STATUS "${host} was not found; what needs it is left out")
endfunction()

# Enables a language if it has a compiler.
macro(escalier_language language)
  check_language(${language})
  if(CMAKE_${language}_COMPILER)
    enable_language(${language})
  else()
    escalier_missing("A ${language} compiler")
  endif()
endmacro()

# Lets the tests run Open MPI as root and on few processors, and keeps its ranks to shared memory and loopback.
set(ESCALIER_MPI_ENVIRONMENT
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader
  OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_oob_tcp_if_include=lo)

include(cmake/Library.cmake)

if(ESCALIER_BINDINGS)
  escalier_language(CXX)
  escalier_language(Fortran)
  file(GLOB bindings CONFIGURE_DEPENDS bindings/*/CMakeLists.txt)
  foreach(binding IN LISTS bindings)
    cmake_path(GET binding PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endif()

include(cmake/Package.cmake)
