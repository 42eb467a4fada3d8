find_package(ICU REQUIRED COMPONENTS uc)

fsmith_library(regex
  SOURCES
    ascii_classes.cpp bounds.cpp character_starts.cpp code_points.cpp contraction.cpp flex_class.cpp flex_parser.cpp
    fragment.cpp
    pattern_error.cpp pattern_nfa.cpp pcre_captures.cpp pcre_class.cpp pcre_escape.cpp
    pcre_group.cpp pcre_parser.cpp pcre_property.cpp pcre_scanner.cpp set_meter.cpp
    syntax_tree.cpp
    textbook_notation.cpp utf8_graph.cpp
  USES automata
  LINKS ICU::uc)
