// The explanation as one self-contained, interactive HTML page.
#pragma once

#include <string>
#include <vector>

#include "explain/document.h"
#include "explain/notation.h"
#include "explain/render/diagrams.h"

namespace fsmith::explain {

std::string to_page(const Document& document, const Notation& notation,
                    const std::vector<PageFigure>& figures);

}  // namespace fsmith::explain
