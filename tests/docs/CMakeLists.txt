fsmith_test(docs SOURCES transcript.cpp LINKS fsmith_program)
