fsmith_test(automata SOURCES passes_test.cpp properties_test.cpp units_test.cpp LINKS fsmith_formats)
