#include "support/template.h"

#include <algorithm>
#include <mustache.hpp>
#include <stdexcept>

namespace fsmith::inline support {

std::string_view hdl_template(std::string_view file_name);

namespace {

namespace mustache = kainjow::mustache;

mustache::data object_of(const TemplateFields& fields) {
  mustache::data object;
  for (const auto& [name, value] : fields) {
    object.set(name, value.empty() ? mustache::data(false) : mustache::data(value));
  }
  return object;
}

// A line that only opens or closes a block should leave no empty line behind, and the
// skeleton's own empty lines should stay. This library gets both wrong beside a
// block, so it is shown neither.
std::string with_plain_layout(std::string_view skeleton) {
  std::string text = "{{=<% %>=}}";
  while (!skeleton.empty()) {
    const std::string_view line = skeleton.substr(0, skeleton.find('\n'));
    const bool is_block_tag = line.starts_with("<%") && line.find_first_of("#^/") == 2 &&
                              line.find("%>") == line.size() - 2;
    text += line.empty() ? "<%empty_line%>" : line;
    text += line.empty() || is_block_tag ? "" : "\n";
    skeleton.remove_prefix(std::min(line.size() + 1, skeleton.size()));
  }
  return text;
}

}  // namespace

std::string fill_template(std::string_view file_name, const TemplateData& data) {
  mustache::data object = object_of(data.fields);
  for (const auto& [name, entries] : data.lists) {
    mustache::list list;
    for (const TemplateFields& entry : entries) {
      list.push_back(object_of(entry));
    }
    object.set(name, list);
  }
  object.set("empty_line", "\n");
  mustache::mustache skeleton{with_plain_layout(hdl_template(file_name))};
  skeleton.set_custom_escape([](const std::string& value) { return value; });
  std::string text = skeleton.render(object);
  if (!skeleton.is_valid()) {
    throw std::logic_error(std::string(file_name) + ": " + skeleton.error_message());
  }
  return text;
}

}  // namespace fsmith::inline support
