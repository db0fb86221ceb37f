#include "engine/draw/escape.hpp"

#include "canon/diagram/characters.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

namespace krajewski::draw {
namespace {

constexpr std::u32string_view greek_letters = U"αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
constexpr std::string_view greek_commands =
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

std::map<char32_t, std::string> make_tex_spellings() {
  std::map<char32_t, std::string> table{{'\\', R"(\textbackslash{})"},
                                        {'^', R"(\textasciicircum{})"},
                                        {'~', R"(\textasciitilde{})"},
                                        {'<', R"(\textless{})"},
                                        {'>', R"(\textgreater{})"},
                                        {'|', R"(\textbar{})"},
                                        {'"', R"(\texttt{\char34})"},
                                        {'`', "{}`{}"},
                                        {'-', "-{}"},
                                        {'[', "{[}"},
                                        {'*', "{*}"},
                                        {'$', R"(\char36{})"},
                                        {U'ß', R"(\ss{})"},
                                        {U'ø', R"(\o{})"},
                                        {U'Ø', R"(\O{})"},
                                        {U'ł', R"(\l{})"},
                                        {U'Ł', R"(\L{})"},
                                        {U'–', "--{}"},
                                        {U'—', "---{}"},
                                        {U'’', "'"},
                                        {U'\u00A0', "~"}};
  for (const char sign : std::string_view("#%&_{}")) table[sign] = std::string{'\\', sign};

  const auto add_math = [&](std::u32string_view points, std::string_view before,
                            std::string_view words, std::string_view after) {
    for (const char32_t point : points) {
      const std::size_t end = words.find(' ');
      table[point] = fmt::format("${}{}{}${{}}", before, words.substr(0, end), after);
      words.remove_prefix(std::min(words.size() - 1, end) + 1);
    }
  };
  add_math(U"ℂℍℝℕℚℤ𝕆", R"(\mathbb{)", "C H R N Q Z O", "}");
  add_math(U"₀₁₂₃₄₅₆₇₈₉ₙ", "_", "0 1 2 3 4 5 6 7 8 9 n", "");
  add_math(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "^", "0 1 2 3 4 5 6 7 8 9 + -", "");
  add_math(U"−′", "{}", "- '", "");
  add_math(U"×⊕⊗±→←≠≤≥…", "\\", "times oplus otimes pm to gets ne le ge ldots", "");
  add_math(greek_letters, "\\", greek_commands, "");

  const auto add_accent = [&](char accent, std::u32string_view points, std::string_view letters) {
    for (std::size_t k = 0; k < points.size(); ++k) {
      table[points[k]] = fmt::format("\\{}{{{}}}", accent, letters[k]);
    }
  };
  add_accent('"', U"äëïöüÄËÏÖÜ", "aeiouAEIOU");
  add_accent('\'', U"áéíóúćńśźÁÉÍÓÚ", "aeioucnszAEIOU");
  add_accent('`', U"àèìòùÀÈÌÒÙ", "aeiouAEIOU");
  add_accent('^', U"âêîôûÂÊÎÔÛ", "aeiouAEIOU");
  add_accent('~', U"ãñõÃÑÕ", "anoANO");
  add_accent('c', U"çÇ", "cC");
  add_accent('r', U"åÅ", "aA");
  add_accent('v', U"čěřšžČŘŠŽ", "cerszCRSZ");
  return table;
}

const std::map<char32_t, std::string>& tex_spellings() {
  static const std::map<char32_t, std::string> table = make_tex_spellings();
  return table;
}

/// As over a conjugate representation.
bool is_combining_bar(char32_t point) {
  return point == U'\u0304' || point == U'\u0305';
}

}  // namespace

std::u32string code_points(std::string_view text) {
  std::u32string points;
  while (!text.empty()) {
    const Character next = first_character(text);
    text.remove_prefix(next.length);
    const bool is_control = next.value < 0x20 || (next.value >= 0x7F && next.value < 0xA0);
    const bool is_barred_from_xml = next.value == 0xFFFE || next.value == 0xFFFF;
    points += is_control ? U' ' : is_barred_from_xml ? replacement_character : next.value;
  }
  return points;
}

std::string utf8(std::u32string_view points) {
  std::string text;
  for (const char32_t point : points) append_utf8(point, text);
  return text;
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char byte : utf8(code_points(text))) {
    switch (byte) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += byte;
    }
  }
  return escaped;
}

std::string escape_tex(std::string_view text) {
  const std::map<char32_t, std::string>& spellings = tex_spellings();
  std::string escaped;
  std::size_t last = 0;  // Where the spelling of the last character starts.
  bool is_barred = false;
  for (const char32_t point : code_points(text)) {
    if (is_combining_bar(point)) {
      if (std::exchange(is_barred, true)) continue;  // TeX cannot nest bars without end.
      escaped.insert(last, R"($\overline{\mbox{)").append("}}${}");
      continue;
    }
    last = escaped.size();
    is_barred = false;
    if (const auto found = spellings.find(point); found != spellings.end()) {
      escaped += found->second;
    } else if (point < 0x80) {
      escaped += static_cast<char>(point);
    } else {
      escaped += fmt::format("{{[}}U+{:04X}]", static_cast<std::uint32_t>(point));
    }
  }
  return escaped;
}

std::u32string lost_in_tex(std::string_view text) {
  std::u32string lost = code_points(text);
  std::erase_if(lost, [](char32_t point) {
    return point < 0x80 || is_combining_bar(point) || tex_spellings().contains(point);
  });
  return lost;
}

std::string greek_letter(const std::string& word) {
  for (const char32_t letter : greek_letters) {
    const std::string& spelling = tex_spellings().at(letter);
    if (spelling == "$\\" + word + "${}" || spelling == "$\\var" + word + "${}")
      return utf8({&letter, 1});
  }
  return word;
}

std::string number(double value) {
  assert(std::isfinite(value));
  const long hundredths = std::lround(std::abs(value) * 100);
  std::string text = (value < 0 && hundredths != 0 ? "-" : "") + std::to_string(hundredths / 100);
  if (hundredths % 100 != 0) text += {'.', static_cast<char>('0' + hundredths / 10 % 10)};
  if (hundredths % 10 != 0) text += static_cast<char>('0' + hundredths % 10);
  return text;
}

std::string signed_text(std::int64_t value) {
  return fmt::format("{}{}", value < 0 ? "−" : "", std::abs(value));
}

}  // namespace krajewski::draw
