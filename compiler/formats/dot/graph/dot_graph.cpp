#include "formats/dot/graph/dot_graph.h"

#include <fmt/core.h>
#include <graphviz/cgraph.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <utility>

#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

using GraphPointer = std::unique_ptr<Agraph_t, decltype(&agclose)>;

// The parser keeps no places. So it gets the text in pieces that each start at a landmark, and an
// edge stands where the piece starts that was being read when the edge was made. Newer releases
// also drop what they have read beyond the end of a graph.
struct DotFeed {
  std::string_view text;
  std::vector<std::size_t> landmarks;
  std::size_t passed = 0;  // Landmarks.
  std::size_t offset = 0;
  std::size_t edge = 0;
  std::vector<std::pair<Agedge_t*, std::size_t>> edges;
};

// The library's callbacks and its scanner know one feed, so one file is parsed at a time.
DotFeed& dot_feed() {
  static DotFeed feed;
  return feed;
}

int read_piece(void* /*channel*/, char* buffer, int size) {
  DotFeed& feed = dot_feed();
  const auto next_landmark = [&] {
    return feed.passed < feed.landmarks.size() ? feed.landmarks[feed.passed] : feed.text.size();
  };
  std::size_t end = next_landmark();
  if (feed.offset == end && end < feed.text.size()) {
    ++feed.passed;
    const bool is_edge = feed.text[end] == '>';
    feed.edge = is_edge ? end - 1 : feed.edge;
    end = is_edge ? next_landmark() : end + 1;
  }
  const std::size_t count = std::min(end - feed.offset, static_cast<std::size_t>(size));
  int length = 0;
  for (const std::size_t stop = feed.offset + count; feed.offset < stop; ++feed.offset) {
    feed.offset += feed.text.substr(feed.offset).starts_with("\r\n") ? 1U : 0U;
    buffer[length++] = feed.text[feed.offset];
  }
  return length;
}

void note_object(void* state, int kind, void* object) {
  AgIdDisc.idregister(state, kind, object);
  if (kind == AGOUTEDGE || kind == AGINEDGE) {
    dot_feed().edges.emplace_back(static_cast<Agedge_t*>(object), dot_feed().edge);
  }
}

// Only the members that every release has are named.
GraphPointer next_graph() {
  static Agiodisc_t input = AgIoDisc;
  static Agiddisc_t ids = AgIdDisc;
  static Agdisc_t discipline = AgDefaultDisc;
  input.afread = read_piece;
  ids.idregister = note_object;
  discipline.io = &input;
  discipline.id = &ids;
  return {agread(&dot_feed(), &discipline), agclose};
}

// The library keeps its scanner's state, its line number and its last message from one file to the
// next.
void reset_parser() {
  agseterr(AGMAX);
  dot_feed() = {.text = "/* */"};
  next_graph();
  dot_feed() = {.text = "\n#line 1\n"};
  next_graph();
  agerr(AGWARN, "%s", "");
}

std::string last_message() {
  const std::unique_ptr<char, decltype(&std::free)> message(aglasterr(), std::free);
  return message ? message.get() : "";
}

Error syntax_error(const SourceText& text, std::string_view message) {
  constexpr std::string_view kLine = "in line ";
  message = message.substr(0, message.find('\n'));
  std::size_t number = 1;
  if (const std::size_t at = message.find(kLine); at != std::string_view::npos) {
    std::from_chars(message.data() + at + kLine.size(), message.data() + message.size(), number);
  }
  Location where{text.name()};
  for (SourceLine line; line.number < number && text.next_line(line);) {
    where = text.locate(line, 0);
  }
  return {ExitStatus::BadInput, fmt::format("the file is not valid DOT: {}", printable(message)),
          "close each brace and quote, and put names and labels other than plain words in quotes",
          where};
}

char* raw_attribute(void* object, std::string name) {
  return agget(object, name.data());
}

std::string attribute(void* object, const std::string& name) {
  const char* const value = raw_attribute(object, name);
  return value == nullptr ? "" : value;
}

std::string shown(void* object, const std::string& name, std::string_view node_name = {}) {
  char* const value = raw_attribute(object, name);
  if (value == nullptr) {
    return {};
  }
  return aghtmlstr(value) != 0 ? shown_html_label(value) : shown_dot_string(value, node_name);
}

DotGraph copy_of(Agraph_t* graph) {
  DotGraph copy{.name = agnameof(graph),
                .is_directed = agisdirected(graph) != 0,
                .is_strict = agisstrict(graph) != 0,
                .alphabet = shown(graph, kDotAlphabet)};
  std::unordered_map<Agnode_t*, std::size_t> numbers;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const std::string name = agnameof(node);
    numbers.emplace(node, copy.nodes.size());
    copy.nodes.push_back({name, shown(node, "label", name), lower_case(attribute(node, "shape")),
                          attribute(node, "style"), attribute(node, "peripheries")});
  }
  for (const auto& [edge, offset] : dot_feed().edges) {
    std::string label = shown(edge, "label");
    for (const char* const other : {"xlabel", "taillabel", "headlabel"}) {
      label = label.empty() ? shown(edge, other) : label;
    }
    copy.edges.push_back({numbers.at(agtail(edge)), numbers.at(aghead(edge)), label,
                          attribute(edge, "style"), attribute(edge, "dir"), offset});
  }
  return copy;
}

}  // namespace

DotGraph parse_dot(const SourceText& text) {
  if (const std::size_t zero = text.text().find('\0'); zero != std::string_view::npos) {
    throw Error(ExitStatus::BadInput, "the file holds a zero byte, so it is not DOT",
                "save it as plain text", place_at(text, zero));
  }
  std::vector<std::size_t> landmarks = dot_landmarks(text);
  // The library knows only the line feed as the end of a line.
  std::string lines(text.text());
  if (!contains(lines, '\n')) {
    std::ranges::replace(lines, '\r', '\n');
  }
  static std::mutex parser;
  const std::scoped_lock lock(parser);
  reset_parser();
  dot_feed() = {lines, std::move(landmarks)};
  const GraphPointer graph = next_graph();
  std::size_t count = graph ? 1 : 0;
  while (count > 0 && next_graph()) {
    ++count;
  }
  // Even a warning changes the graph: `1a` is split into two nodes.
  if (const std::string message = last_message(); !message.empty()) {
    throw syntax_error(text, message);
  }
  if (count != 1) {
    throw Error(ExitStatus::BadInput, fmt::format("the file holds {}", counted(count, "graph")),
                "write one digraph in each file", place_at(text, 0));
  }
  DotGraph copy = copy_of(graph.get());
  dot_feed() = {};
  return copy;
}

bool DotNode::is_double() const {
  return shape.starts_with("double") || std::strtol(peripheries.c_str(), nullptr, 10) > 1;
}

std::vector<NfaStateId> add_dot_states(const DotGraph& graph,
                                       const std::function<bool(std::size_t)>& is_state,
                                       Drawing& drawing) {
  std::vector<NfaStateId> states(graph.nodes.size());
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    const DotNode& node = graph.nodes[i];
    if (is_state(i)) {
      states[i] =
          drawing.states.add({.key = node.name, .name = node.label, .accepts = node.is_double()});
    }
  }
  drawing.how_to_start = "draw an arrow to it from a node with shape=point";
  drawing.how_to_accept = "give a node shape=doublecircle";
  return states;
}

}  // namespace fsmith::formats
