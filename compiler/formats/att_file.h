// Acceptors in AT&T text, the format of OpenFst's fstcompile and fstprint.
#pragma once

#include "formats/reader.h"
#include "formats/writer.h"

namespace fsmith {

Reader read_att_file;
FormatWriter write_att_file;

}  // namespace fsmith
