# What the Singular module and the OpenXM server share.
add_library(escalier_job STATIC job.c operations.c values.c
  polynomials.c ideals.c solving.c modules.c local.c dmodules.c curves.c)
set_target_properties(escalier_job PROPERTIES C_STANDARD 11 POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(escalier_job PUBLIC .)
target_link_libraries(escalier_job PUBLIC Escalier::escalier)
