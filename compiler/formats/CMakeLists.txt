find_package(pugixml REQUIRED)
find_library(CGRAPH_LIBRARY cgraph REQUIRED)
# Each shared library adds to the time that the program takes to start.
set(pugixml_library $<IF:$<TARGET_EXISTS:pugixml::static>,pugixml::static,pugixml::pugixml>)

fsmith_library(formats
  SOURCES
    anml_file.cpp arrows.cpp att_file.cpp byte_classes.cpp code_page.cpp dot_file.cpp dot_graph.cpp
    dot_label.cpp dot_outline.cpp dot_string.cpp dot_writer.cpp drawing.cpp drawn_writers.cpp
    error_list.cpp flex_action.cpp flex_file.cpp flex_rules.cpp flex_syntax.cpp frames.cpp
    jflap_file.cpp jflap_label.cpp jflap_writer.cpp labels.cpp load.cpp mark_columns.cpp
    mistaken_sources.cpp move_lines.cpp move_list.cpp named_states.cpp nfa_file.cpp nfa_header.cpp
    nfa_line.cpp nfa_size.cpp nfa_symbols.cpp nfa_writer.cpp pattern_flags.cpp pattern_list.cpp
    pattern_set.cpp picture.cpp plain_text.cpp ragel_graph.cpp re2c_graph.cpp size_tally.cpp
    table_cell.cpp table_columns.cpp table_definitions.cpp table_file.cpp table_grid.cpp
    table_markup.cpp table_names.cpp table_outputs.cpp table_split.cpp table_writer.cpp
    text_kinds.cpp typeset_rows.cpp useless_patterns.cpp useless_rules.cpp words.cpp writer.cpp
    xml_file.cpp
  LINKS ${pugixml_library} ${CGRAPH_LIBRARY}
  USES regex)
