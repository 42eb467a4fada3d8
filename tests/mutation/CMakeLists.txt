add_executable(judge_mutants judge_mutants.cpp)
target_link_libraries(judge_mutants PRIVATE fsmith_sim fsmith_flags)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME Mutants.ASliceIsCaughtOrProvedHarmless
  COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/slice_test.py"
    "$<TARGET_FILE:fsmith>" "$<TARGET_FILE:judge_mutants>")
set_tests_properties(Mutants.ASliceIsCaughtOrProvedHarmless PROPERTIES
  ENVIRONMENT_MODIFICATION "FSMITH_CACHE=set:${PROJECT_BINARY_DIR}/cache"
  LABELS slow
  TIMEOUT 600)
