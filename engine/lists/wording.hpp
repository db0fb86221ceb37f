// Words that the readers share with the program.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace krajewski {

/// A stream cannot be replaced whole, so one that is left unfinished ends with this line.
inline constexpr std::string_view incomplete_mark = "# INCOMPLETE: this output was cut short";

/// Of the ASCII letters only.
std::string lower_case(std::string_view text);
/// "a, b or c"
std::string alternatives(const std::vector<std::string>& choices);

}  // namespace krajewski
