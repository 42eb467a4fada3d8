#include "verilog/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <unordered_map>

#include "automata/symbol_set.h"
#include "support/escape.h"

namespace fsmith::verilog {
namespace {

// The standard promises 1,024, but file names are made from module names.
constexpr std::size_t kLongestModuleName = 100;

// Tools read even a .v file with SystemVerilog's keywords, and Icarus adds a few of its own.
constexpr std::string_view kKeywords =
    " accept_on alias always always_comb always_ff always_latch and assert assign assume automatic"
    " before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell"
    " chandle checker class clocking cmos config const constraint context continue cover"
    " covergroup coverpoint cross deassign default defparam design disable dist do edge else end"
    " endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup"
    " endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify"
    " endtable endtask enum event eventually expect export extends extern final first_match for"
    " force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff"
    " ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input"
    " inside instance int integer interconnect interface intersect join join_any join_none large"
    " let liblist library local localparam logic longint macromodule mailbox matches medium modport"
    " module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or"
    " output package packed parameter pmos posedge primitive priority process program property"
    " protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc"
    " randcase randsequence rcmos real realtime ref reg reject_on release repeat restrict return"
    " rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with"
    " scalared semaphore sequence shortint shortreal showcancelled signed small soft solve specify"
    " specparam static std string strong strong0 strong1 struct super supply0 supply1"
    " sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit"
    " tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0"
    " unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand"
    " weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor ";

constexpr std::string_view kSkeletonNames =
    " clk rst rst_n unused_ok advance result result_valid skid_full_q skid_q s_axis_tdata"
    " s_axis_tkeep s_axis_tlast s_axis_tvalid s_axis_tready m_axis_tdata m_axis_tlast m_axis_tvalid"
    " m_axis_tready valid symbol match state_q state_d ";

constexpr std::array<std::string_view, 5> kDirectiveWords{"verilator", "synthesis", "synopsys",
                                                          "pragma", "translate_o"};

bool is_reserved(const std::string& name) {
  const std::string word = ' ' + name + ' ';
  return kKeywords.find(word) != std::string_view::npos ||
         kSkeletonNames.find(word) != std::string_view::npos;
}

bool starts_directive(std::string_view text) {
  return std::ranges::any_of(kDirectiveWords, [&](std::string_view word) {
    return std::ranges::equal(text.substr(0, word.size()), word, {},
                              [](unsigned char c) { return std::tolower(c); });
  });
}

}  // namespace

std::string legal_module_name(std::string_view wanted) {
  std::string name;
  for (const char byte : wanted.substr(0, kLongestModuleName)) {
    if (SymbolSet::word().contains(static_cast<Symbol>(byte))) {
      name += byte;
    } else if (!name.ends_with('_')) {
      name += '_';
    }
  }
  if (name.empty() || std::isdigit(static_cast<unsigned char>(name.front())) != 0) {
    name.insert(0, "m_");
  }
  return is_reserved(name) ? name + "_matcher" : name;
}

SignalNames unique_names(const circuit::Circuit& circuit, const std::string& module) {
  std::unordered_map<std::string, std::size_t> uses{{module, 1}};
  SignalNames names;
  for (const circuit::Signal& signal : circuit.signals) {
    // The number goes before a register's suffix.
    const std::size_t suffix = std::min(signal.name.rfind("_q"), signal.name.size());
    const bool has_suffix =
        signal.name.find_first_not_of("0123456789", suffix + 2) == std::string::npos;
    std::string name = signal.name;
    while (!uses.try_emplace(name, 1).second) {
      name = signal.name;
      name.insert(has_suffix ? suffix : name.size(), fmt::format("_{}", ++uses[signal.name]));
    }
    names.add(std::move(name));
  }
  return names;
}

std::string inert_comment(std::string_view text) {
  const std::string plain = ascii(text);
  std::string comment;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    // A final backslash would join the next line, and editors strip a final space.
    const bool is_loose_end = i + 1 == plain.size() && (plain[i] == '\\' || plain[i] == ' ');
    if (is_loose_end || starts_directive(std::string_view(plain).substr(i))) {
      comment += fmt::format("\\x{:02x}", plain[i]);
    } else {
      comment += plain[i];
    }
  }
  return comment;
}

}  // namespace fsmith::verilog
