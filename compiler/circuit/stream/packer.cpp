// The only loop is the count of bytes that wait, which is a few bits wide. Each beat is then
// rotated by that count, a bit of it in each stage, so that every byte is in the lane where it will
// leave.
#include "circuit/stream/packer.h"

#include <fmt/core.h>

#include <utility>

namespace fsmith::circuit {
namespace {

Stream add_stage(Lockstep& stages, const Stream& beats) {
  return {.data = stages.add("data", beats.data),
          .keep = stages.add("keep", beats.keep),
          .last = stages.add("last", beats.last),
          .valid = stages.add_flag("valid", beats.valid),
          .sidebands = stages.add(beats.sidebands)};
}

Expr rotated(const Expr& word, std::size_t bits) {
  return concat({slice(word, word.width - bits, bits), slice(word, 0, word.width - bits)});
}

// The lanes below `count`.
Expr lanes_below(const Expr& count) {
  const std::size_t lanes = std::size_t{1} << count.width;
  std::vector<Expr> bits;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    bits.push_back(lane + 1 < lanes ? !at_most(count, constant(lane, count.width)) : constant(0));
  }
  return concat(std::move(bits));
}

// `is_old` marks the lanes that hold bytes already. A byte that comes for such a lane has wrapped
// round, and belongs to the next dense beat.
Stream merge(Lockstep& stages, const Stream& beats, const Expr& is_old, const Expr& spills) {
  const std::vector<Expr> keeps = bits_of(beats.keep);
  stages.begin_stage("a last beat that spills",
                     "If its bytes wrap round, it gives two beats: a full one, and then the rest.");
  Stream held = beats;
  held.valid = beats.valid & (beats.last | keeps.back());  // It fills a beat, or is last.
  held = add_stage(stages, held);
  const Expr held_old = stages.add("is_old", is_old);
  std::vector<Expr> final_keeps;
  for (std::size_t lane = 0; lane < keeps.size(); ++lane) {
    const Expr old = slice(is_old, lane);
    final_keeps.push_back(select(spills, keeps[lane] & old, keeps[lane] | old));
  }
  const Expr final_keep = stages.add("final_keep", concat(std::move(final_keeps)));
  const Expr is_full_part = stages.split(spills, constant(0));

  stages.begin_stage("dense beats",
                     "Each lane takes the byte that has waited there, or the new one.");
  std::vector<Expr> bytes;
  std::vector<Expr> dense_keeps;
  for (std::size_t lane = 0; lane < keeps.size(); ++lane) {
    const Expr arriving = slice(held.data, 8 * lane, 8);
    bytes.push_back(arriving);
    dense_keeps.push_back(slice(final_keep, lane) | is_full_part);
    if (lane + 1 < keeps.size()) {
      const Expr waiting = stages.declare(fmt::format("waiting_l{}", lane), 8);
      RegisterBank& bank = stages.add_bank();
      bank.enable = bank.enable & slice(held.keep, lane);
      bank.registers = {{waiting.signal, arriving}};
      bytes.back() = select(slice(held_old, lane), waiting, arriving);
    }
  }
  return {stages.add("data", concat(std::move(bytes))),
          stages.add("keep", concat(std::move(dense_keeps))),
          stages.add("last", held.last & !is_full_part), stages.add_flag("valid", held.valid),
          stages.add(held.sidebands)};
}

}  // namespace

Stream add_packer(Lockstep& stages, const Stream& input) {
  const std::size_t count_bits = bits_for(input.keep.width);
  stages.begin_stage("the beat as it comes");
  Stream beats = input;
  beats.keep = masked(input.keep, input.valid);
  beats.valid = constant(0);
  beats = add_stage(stages, beats);
  // This one cannot wait to be cleared, since a beat may come in the clock after a reset.
  beats.valid = stages.declare("valid");
  stages.add_bank() = {.enable = stages.is_ready(),
                       .has_reset = true,
                       .registers = {{beats.valid.signal, input.valid}}};

  stages.begin_stage("its bytes are counted");
  const Expr count = stages.add_wire("count", kept_count(bits_of(beats.keep)));
  const Expr added = stages.add("added", masked(slice(count, 0, count_bits), beats.valid));
  const Expr restart = stages.declare("restart", 1, "it is last, or there was a reset");
  stages.set_flag(restart, beats.valid & beats.last, constant(1));
  beats = add_stage(stages, beats);

  stages.begin_stage("where its first byte goes");
  const Expr fill = stages.declare("fill", count_bits, "the bytes that wait after this beat");
  stages.set(fill, masked(plus(fill, added), !restart));
  Expr shift = stages.add("shift", fill, "and before it");
  beats = add_stage(stages, beats);

  Expr is_old;
  Expr spills;
  for (std::size_t bit = 0; bit < count_bits; ++bit) {
    const std::size_t lanes = std::size_t{1} << bit;
    stages.begin_stage(fmt::format("rotation by {}", lanes));
    beats.data = select(slice(shift, bit), rotated(beats.data, 8 * lanes), beats.data);
    beats.keep = stages.add_wire("rotated",
                                 select(slice(shift, bit), rotated(beats.keep, lanes), beats.keep));
    if (bit + 1 < count_bits) {
      shift = stages.add("shift", shift);
    } else {
      const Expr wraps = slice(beats.keep, 0) & !equals(shift, 0);
      spills = stages.add_flag("spills", beats.valid & beats.last & wraps);
      is_old = stages.add("is_old", lanes_below(shift), "lanes in which bytes wait");
    }
    beats = add_stage(stages, beats);
  }
  return merge(stages, beats, is_old, spills);
}

}  // namespace fsmith::circuit
