// Numbers and times as words.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace krajewski::cli {

/// "1 diagram", "2 diagrams". A noun that ends in s or x is given its proper plural.
std::string counted(std::uint64_t number, std::string_view noun);
/// "0.31 s", "12 min 5 s", "3 h 20 min".
std::string duration_text(double seconds);
/// Of the ASCII letters only.
std::string lower_case(std::string_view text);

}  // namespace krajewski::cli
