fsmith_library(circuit
  SOURCES
    binary.cpp build.cpp circuit.cpp decoder.cpp expr.cpp logic.cpp lookahead.cpp naming.cpp
    onehot.cpp pipeline.cpp report.cpp state_codes.cpp summary.cpp transitions.cpp
  USES automata)
