#include <fmt/core.h>

#include <pugixml.hpp>
#include <sstream>

#include "sim/regress/reports/reports.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

// XML has no way at all to write these two, and pugixml lets them through.
std::string without_noncharacters(std::string text) {
  for (const std::string_view character : {"\xef\xbf\xbe", "\xef\xbf\xbf"}) {
    for (std::size_t at = 0; (at = text.find(character, at)) != std::string::npos;) {
      text.replace(at, character.size(), ascii(character));
    }
  }
  return text;
}

void add_attribute(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = without_noncharacters(printable(value)).c_str();
}

void add_counts(pugi::xml_node node, std::span<const CaseResult> results) {
  const Tally tally = tally_of(results);
  const std::size_t failures = tally.count(CaseStatus::Failed);
  node.append_attribute("tests") = results.size();
  node.append_attribute("failures") = failures;
  node.append_attribute("errors") = results.size() - tally.count(CaseStatus::Passed) - failures;
  add_attribute(node, "time", fmt::format("{:.3f}", tally.seconds));
}

void add_test_case(pugi::xml_node suite, const CaseResult& result) {
  pugi::xml_node test = suite.append_child("testcase");
  add_attribute(test, "classname", result.case_name);
  add_attribute(test, "name", result.name);
  add_attribute(test, "time", fmt::format("{:.3f}", result.seconds));
  // An unfinished case is an error too: a server counts a skipped one as no reason to fail.
  if (result.status != CaseStatus::Passed) {
    pugi::xml_node fault =
        test.append_child(result.status == CaseStatus::Failed ? "failure" : "error");
    add_attribute(fault, "type", name_of(kCaseStatusNames, result.status));
    add_attribute(fault, "message", result.message);
    fault.text() = without_noncharacters(describe_result(result)).c_str();
  }
  if (const std::optional<CaseCoverage>& coverage = result.coverage) {
    test.append_child("system-out").text() =
        fmt::format("{}, {}, {} of {} transitions covered", counted(coverage->frames, "frame"),
                    counted(coverage->bytes, "byte"), coverage->covered, coverage->total)
            .c_str();
  }
}

}  // namespace

std::string junit_xml(const RegressionReport& report) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  add_attribute(declaration, "version", "1.0");
  add_attribute(declaration, "encoding", "UTF-8");
  pugi::xml_node root = document.append_child("testsuites");
  add_attribute(root, "name", report.manifest);
  add_counts(root, report.cases);
  for (const std::span<const CaseResult> results : by_case(report)) {
    const pugi::xml_node suite = root.append_child("testsuite");
    add_attribute(suite, "name", results.front().case_name);
    add_counts(suite, results);
    for (const CaseResult& result : results) {
      add_test_case(suite, result);
    }
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace fsmith::sim
