fsmith_library(regex
  SOURCES
    ascii_classes.cpp bounds.cpp contraction.cpp fragment.cpp pattern_error.cpp pattern_nfa.cpp
    pcre_class.cpp pcre_escape.cpp pcre_group.cpp pcre_parser.cpp syntax_tree.cpp
  USES automata)
