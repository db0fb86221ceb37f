// Text and numbers as the formats write them. Whatever its bytes are, users' text stays text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace krajewski::draw {

/// Broken UTF-8 becomes U+FFFD, and control characters become spaces.
std::u32string code_points(std::string_view text);
std::string utf8(std::u32string_view points);

/// For the content and the attributes of HTML and SVG.
std::string escape_xml(std::string_view text);
/// Plain ASCII. A character that pdflatex has no glyph for is written as its number.
std::string escape_tex(std::string_view text);
/// Those characters of the text.
std::u32string lost_in_tex(std::string_view text);
/// "ν" for "nu", and so on. Any other word stays as it is.
std::string greek_letter(const std::string& word);

/// With at most two decimals and no trailing zeros.
std::string number(double value);
/// With a true minus sign.
std::string signed_text(std::int64_t value);

}  // namespace krajewski::draw
