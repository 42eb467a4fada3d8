fsmith_test(automata SOURCES merge_states_test.cpp properties_test.cpp units_test.cpp)
