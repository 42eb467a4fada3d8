fsmith_test(automata SOURCES properties_test.cpp units_test.cpp)
