// A document of headed sections, and its plain-text and Markdown forms.
#pragma once

#include <string>
#include <variant>
#include <vector>

namespace fsmith::explain {

// Every string is one line of printable text and holds no markup: each renderer escapes it all.
struct Document {
  using Row = std::vector<std::string>;

  struct Table {
    Row header;
    std::vector<Row> rows;  // Each as long as the header.
  };

  using Paragraph = std::string;
  using Block = std::variant<Paragraph, Table>;

  struct Section {
    std::string id;  // The anchor in the page, by which its script finds the section.
    std::string title;
    std::vector<Block> blocks;
  };

  std::string title;
  std::vector<Section> sections;
};

std::string to_text(const Document& document);
std::string to_markdown(const Document& document);

}  // namespace fsmith::explain
