fsmith_test(sim SOURCES faults_test.cpp generated_test.cpp stimulus_test.cpp LINKS fsmith_sim)
