# A project that uses an installed Escalier. installed.sh builds it beside copies of the examples.
cmake_minimum_required(VERSION 3.20)
project(Client LANGUAGES C)
find_package(Escalier 0.1 REQUIRED)

add_executable(shared groebner.c)
target_link_libraries(shared PRIVATE Escalier::escalier)
add_executable(static groebner.c)
target_link_libraries(static PRIVATE Escalier::static)

if(TARGET Escalier::fortran)
  enable_language(Fortran)
  add_executable(fortran example.f90)
  target_link_libraries(fortran PRIVATE Escalier::fortran)
endif()
