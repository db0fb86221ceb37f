// Sizes in bytes, as people write them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace krajewski {

/// Reads "512M", "1.5G" or "20GiB", in powers of 1024. Throws InputError.
std::size_t parse_size(std::string_view text);
/// As parse_size() reads it, rounded up to three or four digits.
std::string size_text(std::size_t bytes);

}  // namespace krajewski
