#include <fmt/core.h>

#include <utility>

#include "circuit/lexer/token_builder.h"

namespace fsmith::circuit {
namespace {

// The writer is at most this far ahead of the reader, unless the reader has gone back.
constexpr std::size_t kMostAhead = 2;

}  // namespace

ReplayBuffer add_replay_buffer(Circuit& circuit, const Stream& input, const Expr& advance,
                               std::size_t history, std::size_t context_bits) {
  const std::size_t address_bits = bits_for(history + kMostAhead + 1);
  Section section{
      fmt::format("Input buffer: {} bytes", std::size_t{1} << address_bits),
      "When a match fails, the bytes after the last good token are read again. An empty "
      "last beat goes ahead of them to reset the state machine."};
  ReplayBuffer buffer{.rewind = circuit.add_signal("rewind_q", 1, "read again from token_end_q"),
                      .rewind_address = circuit.add_signal("token_end_q", address_bits)};
  const Expr write = circuit.add_signal("write_address_q", address_bits);
  const Expr newest = circuit.add_signal("newest_address_q", address_bits, "the one before it");
  const Expr read = circuit.add_signal("read_address_q", address_bits);
  const Expr word = circuit.add_signal("buffered_q", input.beat().width,
                                       "the byte, then keep, last and any sidebands");
  const Expr has_word = circuit.add_signal("buffered_valid_q");
  const Expr clears = circuit.add_signal("send_reset_q");
  const Expr word_is_last = slice(word, 9);
  const Expr& rewind = buffer.rewind;

  RegisterBank reader{.enable = advance, .has_reset = true};
  Expr sends_context = constant(0);
  Expr byte = slice(word, 0, 8);
  if (context_bits > 0) {
    buffer.rewind_context =
        circuit.add_signal("token_context_q", context_bits, "the context that follows the token");
    sends_context = circuit.add_signal("send_context_q");
    const Expr context = circuit.add_signal("context_q", context_bits,
                                            "twice the start condition, plus 1 in mid-line");
    byte = circuit.add_wire(
        section, "sent_byte",
        select(sends_context, concat({context, constant(0, 8 - context_bits)}), byte));
    reader.registers = {{sends_context.signal,
                         rewind | clears | (has_word & word_is_last & !sends_context), constant(1)},
                        {context.signal, select(rewind | clears, *buffer.rewind_context,
                                                constant(0, context_bits))}};
  }
  buffer.is_injected = circuit.add_wire(section, "injects", clears | sends_context);
  buffer.next_address = read;

  const Expr is_empty = circuit.add_wire(section, "buffer_empty", equals(write, read));
  const Expr holds = circuit.add_wire(section, "holds", has_word & buffer.is_injected);
  const Expr fetches = circuit.add_wire(section, "fetches", !(is_empty | holds));
  buffer.has_space = circuit.add_wire(section, "has_space", is_empty | equals(newest, read));
  const Expr stores = circuit.add_wire(section, "stores", input.valid & buffer.has_space);

  reader.registers.push_back(
      {read.signal, select(rewind, buffer.rewind_address, select(fetches, plus_one(read), read))});
  reader.registers.push_back({has_word.signal, (fetches | holds) & !rewind});
  reader.registers.push_back({clears.signal, rewind});
  section.banks = {
      {.enable = stores,
       .has_reset = true,
       .registers = {{write.signal, plus_one(write)},
                     {newest.signal, write, constant((1U << address_bits) - 1, address_bits)}}},
      std::move(reader)};
  section.rams.push_back({.table = circuit.add_signal("history", 0).signal,
                          .word = word.signal,
                          .read_address = read,
                          .read_enable = advance & fetches,
                          .write_address = write,
                          .write_enable = stores,
                          .write_data = input.beat()});

  buffer.window = {.bytes = {byte},
                   .keeps = {(sends_context | slice(word, 8)) & !clears},
                   .last = clears | (word_is_last & !sends_context),
                   .valid = buffer.is_injected | has_word,
                   .sidebands = input.with_beat(word, has_word).sidebands};
  circuit.sections.push_back(std::move(section));
  return buffer;
}

}  // namespace fsmith::circuit
