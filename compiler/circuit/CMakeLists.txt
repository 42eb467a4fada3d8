fsmith_library(circuit
  SOURCES
    beat_paths.cpp binary.cpp build.cpp circuit.cpp counter.cpp decoder.cpp estimate.cpp expr.cpp
    factoring.cpp fan_in.cpp logic.cpp lookahead.cpp machine.cpp naming.cpp onehot.cpp pipeline.cpp
    plain.cpp plan.cpp repeats.cpp replay_buffer.cpp report.cpp rom.cpp state_codes.cpp subset.cpp
    summary.cpp token_automaton.cpp token_builder.cpp tokenizer.cpp transitions.cpp
  USES automata)
