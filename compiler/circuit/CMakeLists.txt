fsmith_library(circuit USES automata)
