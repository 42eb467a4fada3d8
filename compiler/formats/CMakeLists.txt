fsmith_library(formats
  SOURCES
    error_list.cpp frames.cpp load.cpp nfa_file.cpp nfa_header.cpp nfa_line.cpp nfa_symbols.cpp
    pattern_flags.cpp pattern_list.cpp pattern_set.cpp
    nfa_writer.cpp words.cpp writer.cpp
  USES regex)
