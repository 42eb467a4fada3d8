// A table's columns that say which state a row is: its name, and yes or no to `Start` or `Final`.
#pragma once

#include <vector>

#include "formats/table/grid/table_grid.h"

namespace fsmith::formats {

// Turns each into marks on the rows' states. A column stays if its cells could be states.
void fold_mark_columns(std::vector<TableRow>& rows);

// Removes a first column of row numbers or of subsets, if the edges use the names in the second.
void drop_column_before_names(std::vector<TableRow>& rows);

// Gives the outputs of rows that are all named as `A/0` a column of their own.
void split_outputs_from_names(std::vector<TableRow>& rows);

}  // namespace fsmith::formats
