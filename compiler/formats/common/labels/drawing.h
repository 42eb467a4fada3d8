// States and edges as a drawing has them, before the alphabet is known.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/labels/labels.h"
#include "formats/common/reader.h"

namespace fsmith::formats {

struct DrawnState {
  std::string key;   // What the file's edges call it.
  std::string name;  // What the drawing shows. It may be blank, or another state's too.
  bool is_start = false;
  bool accepts = false;
};

struct DrawnEdge {
  NfaStateId from{};
  NfaStateId to{};
  DrawnLabel label;
};

struct Drawing {
  IdVector<NfaStateId, DrawnState> states;
  std::vector<DrawnEdge> edges;
  std::optional<Alphabet> alphabet;  // Must hold every symbol used. None means just those.
  std::string_view how_to_start;     // How the format marks a start state, for a hint.
  std::string_view how_to_accept;
  bool has_outputs = false;  // Then no state need accept.
};

Source source_of(const Drawing& drawing, const SourceText& text, const ReadOptions& options,
                 Diagnostics& diagnostics);

}  // namespace fsmith::formats
