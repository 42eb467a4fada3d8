// Makes dense beats of sparse ones.
#pragma once

#include "circuit/pipeline/lockstep.h"

namespace fsmith::circuit {

// For two lanes or more. Each input beat keeps its low lanes, or none. A beat leaves as soon as it
// is full, so a null last beat after a whole number of them stays an empty last beat.
Stream add_packer(Lockstep& stages, const Stream& input);

}  // namespace fsmith::circuit
