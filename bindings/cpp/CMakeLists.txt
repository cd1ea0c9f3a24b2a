# The C++ interface is headers only; this builds its example and its test.
if(CMAKE_CXX_COMPILER AND BUILD_TESTING)
  foreach(name example test)
    add_executable(cpp_${name} ${name}.cpp)
    target_compile_features(cpp_${name} PRIVATE cxx_std_17)
    target_link_libraries(cpp_${name} PRIVATE Escalier::escalier)
    add_test(NAME cpp_${name} COMMAND cpp_${name})
  endforeach()
endif()
