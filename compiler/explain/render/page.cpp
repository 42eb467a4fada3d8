#include <fmt/format.h>

#include <string_view>

#include "explain/render/render.h"
#include "formats/common/plain_text.h"

namespace fsmith::explain {

// Embedded by the build.
std::string_view page_file(std::string_view file_name);

namespace {

// For an element's content. Users' text never stands in an attribute.
std::string html_text(std::string_view text) {
  using formats::replaced;
  return replaced(replaced(replaced(text, '&', "&amp;"), '<', "&lt;"), '>', "&gt;");
}

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>", tag, html_text(text));
}

std::string html_row(const Document::Row& row, std::string_view cell_tag) {
  std::string html = "<tr>";
  for (const std::string& cell : row) {
    html += element(cell_tag, cell);
  }
  return html + "</tr>\n";
}

std::string block_html(const Document::Paragraph& paragraph) {
  return element("p", paragraph) + '\n';
}

std::string block_html(const Document::Table& table) {
  std::string rows;
  for (const Document::Row& row : table.rows) {
    rows += html_row(row, "td");
  }
  return fmt::format(
      "<div class=\"scroll\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody>\n</table></div>\n",
      html_row(table.header, "th"), rows);
}

std::string section_html(const Document::Section& section) {
  std::string html =
      fmt::format("<section id=\"{}\">\n{}\n", section.id, element("h2", section.title));
  for (const Document::Block& block : section.blocks) {
    html += std::visit([](const auto& content) { return block_html(content); }, block);
  }
  return html + "</section>\n";
}

std::string figure_html(const PageFigure& figure) {
  return fmt::format("<figure id=\"{}-diagram\">\n{}\n<div class=\"scroll\">{}</div>\n</figure>\n",
                     figure.id, element("figcaption", figure.caption), figure.svg);
}

}  // namespace

std::string to_page(const Document& document, const Notation& notation,
                    const std::vector<PageFigure>& figures) {
  std::string links;
  std::string sections;
  for (const Document::Section& section : document.sections) {
    links += fmt::format("<a href=\"#{}\">{}</a>\n", section.id, html_text(section.title));
    sections += section_html(section);
  }
  std::string aside;
  for (const PageFigure& figure : figures) {
    aside += figure_html(figure);
  }
  return fmt::format(
      fmt::runtime(page_file("page.html")), fmt::arg("title", html_text(document.title)),
      fmt::arg("style", page_file("page.css")), fmt::arg("links", links),
      fmt::arg("sections", sections), fmt::arg("figures", aside),
      fmt::arg("data", page_json(notation)), fmt::arg("script", page_file("page.js")));
}

}  // namespace fsmith::explain
