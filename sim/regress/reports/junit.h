// A report as JUnit XML, which CI servers read.
#pragma once

#include <string>

#include "sim/regress/reports/results.h"

namespace fsmith::sim {

// A suite for each case of the manifest, and in it a test for each configuration.
std::string junit_xml(const RegressionReport& report);

}  // namespace fsmith::sim
