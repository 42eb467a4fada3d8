// Sets of code points as automata over bytes.
#pragma once

#include "regex/code_points.h"
#include "regex/syntax_tree.h"

namespace fsmith::regex {

// The minimal deterministic graph of the members' UTF-8 forms, so that they share both prefixes
// and suffixes. Surrogates have no such form.
ByteGraph utf8_graph(const CodePointSet& set);

}  // namespace fsmith::regex
