add_library(fsmith_interpreter STATIC interpreter.cpp)
target_link_libraries(fsmith_interpreter PUBLIC fsmith_circuit PRIVATE fsmith_flags)
target_include_directories(fsmith_interpreter PUBLIC "${PROJECT_SOURCE_DIR}/tests")
# The property tests spend their time here.
target_compile_options(fsmith_interpreter PRIVATE -O2)

fsmith_test(circuit LINKS fsmith_interpreter fsmith_driver)
