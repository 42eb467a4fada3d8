// Acceptors in AT&T text, the format of OpenFst's fstcompile and fstprint.
#pragma once

#include "formats/common/reader.h"
#include "formats/common/writer.h"

namespace fsmith::formats {

Reader read_att_file;
FormatWriter write_att_file;

}  // namespace fsmith::formats
