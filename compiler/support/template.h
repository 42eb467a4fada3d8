// Fills in the skeletons of hdl_templates/: Mustache, with tags written as <%name%>.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace fsmith::inline support {

using TemplateFields = std::map<std::string, std::string>;

struct TemplateData {
  // An empty or missing field also leaves out the block of its name.
  TemplateFields fields;
  // The block of a list's name is repeated for each entry.
  std::map<std::string, std::vector<TemplateFields>> lists;
};

// The value of a field that only switches a block on or off.
inline std::string yes_if(bool condition) {
  return condition ? "yes" : "";
}

// Values are inserted as they are, and never read as template text.
std::string fill_template(std::string_view file_name, const TemplateData& data);

}  // namespace fsmith::inline support
