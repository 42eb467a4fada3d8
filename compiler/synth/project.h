// A folder that repeats a measurement, or takes the design to a vendor's tools, without fsmith.
// Its files have fixed names and know no path, so it can be moved anywhere.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/files/outputs.h"
#include "synth/flow/reports.h"
#include "synth/flow/target.h"

namespace fsmith::synth {

class KeptProject {
 public:
  // Writes all that needs no tool. `module` has passed `check_module_name`.
  KeptProject(const Outputs& outputs, const std::filesystem::path& folder, std::string module,
              std::string_view verilog, const Target& target, std::optional<double> wanted_mhz);

  // Writes the files that list the ports.
  void finish(const std::vector<NetlistPort>& ports);

 private:
  [[nodiscard]] std::string run_script() const;
  [[nodiscard]] FolderPlan plan(std::string_view verilog) const;

  std::string module_;
  const Target& target_;
  std::optional<double> wanted_mhz_;
  OutputFolder folder_;  // Last, since its plan is made from the others.
};

}  // namespace fsmith::synth
