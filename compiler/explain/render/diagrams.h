// The page's pictures of the NFA, the DFA and the minimal DFA.
#pragma once

#include <string>
#include <vector>

#include "explain/notation.h"
#include "support/diagnostic.h"

namespace fsmith::explain {

struct PageFigure {
  std::string id;
  std::string caption;
  std::string svg;  // One element, or nothing if the caption says why not.
};

// Where Graphviz is missing or fails, it warns and leaves the pictures out.
std::vector<PageFigure> draw_figures(const Notation& notation, bool show_dead,
                                     Diagnostics& diagnostics);

}  // namespace fsmith::explain
