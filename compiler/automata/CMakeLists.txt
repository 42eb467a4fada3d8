fsmith_library(automata HOT USES support)
