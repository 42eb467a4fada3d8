// The fixed texts of the flows, from hdl_templates/.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace fsmith::synth {

// Replaces each @KEY@ of `values`. A value is never searched for keys.
std::string fill_skeleton(std::string_view file_name,
                          const std::map<std::string, std::string>& values);

}  // namespace fsmith::synth
