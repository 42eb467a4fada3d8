fsmith_test(synth SOURCES synthesize_test.cpp LINKS fsmith_synth)
