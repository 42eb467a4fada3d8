fsmith_test(automata LINKS fsmith_formats)
