fsmith_library(automata
  SOURCES
    accept.cpp alphabet.cpp assertions.cpp blow_up.cpp determinize.cpp dfa.cpp lazy_dfa.cpp
    matcher.cpp merge_states.cpp minimize.cpp nfa.cpp quotient.cpp
    subset_stepper.cpp subset_table.cpp symbol_classes.cpp
    symbol_set.cpp verdict_nfa.cpp
  USES support)
