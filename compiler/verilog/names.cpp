#include "verilog/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <unordered_map>

#include "automata/symbol_set.h"
#include "support/escape.h"

namespace fsmith::verilog {

using namespace circuit;

namespace {

// The standard promises 1,024, but file names are made from module names.
constexpr std::size_t kLongestModuleName = 100;
// But for a number that sets it apart. The signal's comment says the rest.
constexpr std::size_t kLongestName = 28;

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

constexpr std::string_view kFixedNames =
    " clk rst rst_n unused_ok advance result result_valid skid_full_q skid_q s_axis_tdata"
    " s_axis_tkeep s_axis_tlast s_axis_tvalid s_axis_tready m_axis_tdata m_axis_tlast m_axis_tvalid"
    " m_axis_tready valid symbol match state_q state_d s_axis_tuser s_axis_tid s_axis_tdest"
    " m_axis_tuser m_axis_tid m_axis_tdest ";

constexpr std::array<std::string_view, 5> kDirectiveWords{"verilator", "synthesis", "synopsys",
                                                          "pragma", "translate_o"};

bool is_reserved(const std::string& name) {
  const std::string word = ' ' + name + ' ';
  return kKeywords.find(word) != std::string_view::npos ||
         kFixedNames.find(word) != std::string_view::npos;
}

bool starts_directive(std::string_view text) {
  return std::ranges::any_of(kDirectiveWords, [&](std::string_view word) {
    return std::ranges::equal(text.substr(0, word.size()), word, {},
                              [](unsigned char c) { return std::tolower(c); });
  });
}

// Where the endings begin that say a signal's lane and stage, as in _l3_q2 and _d.
std::size_t suffix_start(std::string_view name) {
  for (const std::string_view letters : {"qd", "l"}) {
    const std::size_t letter = name.find_last_not_of("0123456789");
    if (letter < name.size() && letter > 1 && name[letter - 1] == '_' &&
        letters.find(name[letter]) != std::string_view::npos && name.size() - letter < 5) {
      name = name.substr(0, letter - 1);
    }
  }
  return name.size();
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

SignalNames unique_names(const Circuit& circuit, const std::string& module) {
  std::unordered_map<std::string, std::size_t> uses{{module, 1}};
  SignalNames names;
  for (const Signal& signal : circuit.signals) {
    // A rule's constant is for users to copy, so it stays whole.
    const std::size_t length = signal.name.size();
    const std::string suffix = signal.name.substr(suffix_start(signal.name));
    const std::size_t kept =
        signal.name.starts_with("RULE_") ? length : std::min(length, kLongestName);
    const std::string stem = signal.name.substr(0, kept - suffix.size());
    std::string name = stem + suffix;
    while (!uses.try_emplace(name, 1).second) {
      name = fmt::format("{}_{}{}", stem, ++uses[stem + suffix], suffix);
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
