#include <string_view>

#include "explain/document.h"
#include "formats/common/plain_text.h"

namespace fsmith::explain {
namespace {

// What can start markup inside a line, with GitHub's tables, strike-through and mathematics.
constexpr std::string_view kMarkup = R"(\`*_[]<>&|~$#)";

std::string markdown_text(std::string_view text) {
  return formats::escaped(text, kMarkup);
}

std::string markdown_row(const Document::Row& row) {
  std::string line = "|";
  for (const std::string& cell : row) {
    line += ' ' + markdown_text(cell) + " |";
  }
  return line + '\n';
}

std::string block_markdown(const Document::Paragraph& paragraph) {
  return markdown_text(paragraph) + '\n';
}

std::string block_markdown(const Document::Table& table) {
  std::string text = markdown_row(table.header);
  text += markdown_row(Document::Row(table.header.size(), "---"));
  for (const Document::Row& row : table.rows) {
    text += markdown_row(row);
  }
  return text;
}

}  // namespace

std::string to_markdown(const Document& document) {
  std::string text = "# " + markdown_text(document.title) + '\n';
  for (const Document::Section& section : document.sections) {
    text += "\n## " + markdown_text(section.title) + '\n';
    for (const Document::Block& block : section.blocks) {
      text += '\n' + std::visit([](const auto& content) { return block_markdown(content); }, block);
    }
  }
  return text;
}

}  // namespace fsmith::explain
