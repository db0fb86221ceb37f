// Sorts packed records. A run ends with this on one thread, so it limits the gain from many cores.
#pragma once

#include "engine/run/control.hpp"

#include <vector>

namespace krajewski {

/// Sorts records of `width` words in place, word by word, and keeps each once. Throws Cancelled.
void sort_records(std::vector<std::uint64_t>& words, std::size_t width, const RunControl& control);

}  // namespace krajewski
