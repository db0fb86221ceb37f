#include "tools/cli/input/matrix_tokens.hpp"

#include "canon/diagram/characters.hpp"
#include "engine/lists/csv.hpp"
#include "tools/cli/base/messages.hpp"

#include <algorithm>
#include <charconv>

namespace krajewski::cli {
namespace {

using Names = std::initializer_list<std::string_view>;

/// No search looks further ahead, so that a long line takes linear time.
constexpr std::size_t nearby = 256;

bool is_among(std::string_view name, Names names) {
  return std::ranges::count(names, name) > 0;
}

/// "np.int64" gives "int".
std::string stem_of(std::string_view name) {
  name.remove_prefix(name.rfind('.') + 1);
  return lower_case(name.substr(0, name.find_last_not_of("0123456789_*") + 1));
}

/// Whether a name only holds or shows a matrix.
bool names_a_container(std::string_view name) {
  const std::string stem = stem_of(name);
  const Names endings = {"matrix", "array", "list", "tensor", "frame", "table", "form", "print"};
  return std::ranges::any_of(endings, [&](std::string_view end) { return stem.ends_with(end); }) ||
         is_among(stem,
                  {"mat",           "vector",  "c",         "rbind",     "structure", "reshape",
                   "astype",        "sparse",  "symmetric", "hermitian", "map",       "matrixspace",
                   "matrixalgebra", "tabular", "grid",      "any",       "sym",       "disp",
                   "display",       "show",    "println",   "latex"}) ||
         names_a_number_type(name);
}

bool is_digit(char32_t c) {
  return c >= '0' && c <= '9';
}

/// Tall brackets and the lines of boxes.
bool is_frame(char32_t c) {
  return (c >= 0x239b && c <= 0x23ad) || (c >= 0x2500 && c <= 0x257f);
}

/// Beyond ASCII, all but the blocks of punctuation, mathematical signs and full-width digits.
bool is_letter(char32_t c) {
  if (c < 0x80) return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  return c >= 0xc0 && c != U'×' && c != U'÷' && (c < 0x2000 || c >= 0x2080) &&
         (c < 0x2150 || c > 0x3000) && (c < 0xfe00 || c > 0xff20);
}

/// Sets the token to the number digits × 10^exponent. No floating point is used, which would round
/// 1.00000000000000000001 to a whole number.
void set_value(MatrixToken& token, std::string digits, std::int64_t exponent) {
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return;
  for (; digits.back() == '0'; ++exponent) digits.pop_back();
  if (exponent < 0) {
    token.cause = "is not a whole number";
    return;
  }
  const bool fits = std::ssize(digits) + exponent <= 9;
  if (fits) token.value = std::stoll(digits.append(exponent, '0'));
  if (!fits || token.value > largest_entry) {
    token.cause = "is too large: the limit for an entry is " + std::to_string(largest_entry);
  }
}

class MatrixScanner {
 public:
  MatrixScanner(std::string_view line, Place place) : line_(line), rest_(line), place_(place) {}

  std::vector<MatrixToken> scan() {
    // A rule, whose colons in Markdown end no name.
    if (rest_.find_first_not_of("|+-: ") == rest_.npos && rest_.find("--") != rest_.npos) return {};
    start_ = place_;
    if (take_prompt()) add(MatrixToken::naming);
    if (take_any({"//", "-- "})) return {};
    while (!rest_.empty() && !starts_comment()) {
      start_ = place_;
      token_start_ = rest_;
      next();
    }
    return std::move(tokens_);
  }

 private:
  /// Those prompts that would be taken for something else: a comment, a sum, an omission.
  bool take_prompt() {
    if (take_any({"+ ", "? ", "... ", "....:", "   ...:", "(%"})) {
      if (line_.starts_with("(%")) take_through(")");
      return true;
    }
    const std::size_t end = rest_.find_first_not_of(decimal_digits, 1);
    if (rest_.starts_with('%') && end > 1 && end != rest_.npos && rest_.substr(end, 2) == " =") {
      return !advance(end + 2).empty();
    }
    return !take_while(">").empty();
  }

  bool starts_comment() const {
    const std::string_view ahead = rest_.substr(0, nearby);
    return rest_[0] == '%' ||
           (rest_[0] == '#' && !is_spreadsheet_error(ahead.substr(0, ahead.find('"'))));
  }

  void next() {
    const Character first = first_character(rest_);
    if (take_any({",", "&", "\t", "|", "│"})) {
      add(MatrixToken::separator).text = first.length > 1 ? "|" : taken();
    } else if (is_space(first.value) || is_frame(first.value) || starts_with_any("$~!")) {
      advance(first.length);
    } else if (take("\x1b[")) {
      take_while("0123456789;");  // A terminal's colour.
      take("m");
    } else if (take("(*")) {
      if (!take_through("*)")) bracket(MatrixToken::open, '(');
    } else if (take("/*")) {
      if (!take_through("*/")) add(MatrixToken::sign);
    } else if (take_index_label() || take_size()) {
      return;
    } else if (starts_with_any("([{")) {
      bracket(MatrixToken::open, advance(1)[0]);
    } else if (starts_with_any(")]}")) {
      bracket(MatrixToken::close, advance(1)[0]);
    } else if (take(";")) {
      add(MatrixToken::row_end);
    } else if (starts_with_any("\"'")) {
      quote();
    } else if (rest_[0] == '\\') {
      tex_command();
    } else if (rest_[0] == '#') {
      advance(rest_.find_first_of(",;\t|\""));
      add(MatrixToken::bad).cause = "is a spreadsheet's error, not a number";
    } else if (take("Unnamed: ") || is_letter(first.value) || rest_[0] == '_') {
      word();  // The first is what pandas calls a column without a name.
    } else {
      number_or_mark();
    }
  }

  /// R's [2,] at the start of a row, and [,2] above a column.
  bool take_index_label() {
    if (rest_[0] != '[') return false;
    const std::string_view label = rest_.substr(0, rest_.substr(0, 6).find(']') + 1);
    if (label.size() < 4) return false;
    const bool is_column = label[1] == ',';
    const std::string_view after = trimmed(rest_.substr(label.size(), nearby));
    const bool is_row = tokens_.empty() && label.ends_with(",]") && !after.empty() &&
                        (is_digit(after[0]) || after[0] == '-' || after[0] == '.');
    const std::string_view digits = label.substr(is_column ? 2 : 1, label.size() - 3);
    if ((!is_column && !is_row) || !std::ranges::all_of(digits, is_digit)) return false;
    advance(label.size());
    add(MatrixToken::word).value = is_column ? std::stoi(std::string(digits)) : 0;
    return true;
  }

  /// 3×3, 3 x 3, 3-by-3, or 3 rows x 3 columns.
  bool take_size() {
    if (!is_digit(rest_[0])) return false;
    MatrixScanner trial(rest_.substr(0, nearby), place_);
    const std::string_view rows = trial.take_while(decimal_digits);
    trial.take(" rows");
    trial.take(" ");
    if (!trial.take_any({"x", "×", "\\times", "-by-", "by"})) return false;
    trial.take(" ");
    if (trial.take_while(decimal_digits).empty() || rows.size() > 2 || rows[0] == '0') return false;
    advance(trial.line_.size() - trial.rest_.size());
    add(MatrixToken::size).value = std::stoi(std::string(rows));
    return true;
  }

  /// Quotes mean nothing, unless they hold a label or a decimal comma, or one transposes.
  void quote() {
    const char mark = rest_[0];
    const bool is_prime = mark == '\'' && !has_quote_ && follows_close();
    has_quote_ = has_quote_ || (mark == '\'' && !is_prime);
    advance(1);
    if (is_prime) return void(add(MatrixToken::sign));
    in_quotes_ ^= mark == '"';
    const std::size_t end = rest_.substr(0, nearby).find('"');
    if (mark != '"' || !in_quotes_ || end == rest_.npos || end == 0) return;
    const std::string_view text = rest_.substr(0, end);
    start_ = place_;
    token_start_ = rest_;
    if (is_letter(first_character(text).value) && text.find_first_of("[{;") == text.npos) {
      advance(end);
      add(MatrixToken::word);
    } else if (std::ranges::count(text, ',') == 1 && text.find_last_of('-') + 1 <= 1 &&
               text.find_first_not_of("-,0123456789") == text.npos) {
      number(',');
    }
  }

  void tex_command() {
    if (take("\\\\")) {
      add(MatrixToken::row_end);
      if (rest_.starts_with('[')) skip_argument();
    } else if (rest_.starts_with("\\[") && !tokens_.empty() && tokens_.back().text == ",") {
      advance(1);  // Magma's list of small integers.
    } else if (take_any({"\\{", "\\}"})) {
      bracket(taken() == "\\{" ? MatrixToken::open : MatrixToken::close, '[');
    } else if (!take_any({"\\[", "\\]", "\\(", "\\)", "\\,", "\\;", "\\:", "\\!", "\\ ", "\\%"})) {
      advance(1);
      named_command(take_while("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    }
  }

  void named_command(std::string_view name) {
    if (name == "begin" || name == "end") return environment(name == "begin");
    if (name == "cr") return void(add(MatrixToken::row_end));
    if (name == "cdot") return void(add(MatrixToken::number).text = ".");
    if (is_among(name, {"times", "otimes", "oplus", "pm", "mp", "dots", "ldots", "cdots", "vdots",
                        "ddots"})) {
      return void(add(MatrixToken::sign));
    }
    if (is_among(name, {"left", "right", "bigl", "bigr", "Bigl", "Bigr", "big", "Big"})) {
      if (!take_any({"(", ")", "[", "]", "|", "."})) take_any({"\\{", "\\}", "\\|"});
    } else if (name == "textcolor") {
      skip_argument();
    } else if (is_among(name, {"label", "tag", "ref", "eqref", "cite", "phantom", "hphantom",
                               "hspace", "vspace", "color", "cline", "setcounter", "setlength",
                               "renewcommand", "usepackage", "documentclass"})) {
      take("*");
      while (starts_with_any("{[")) skip_argument();
    } else if (name == "lineskip") {
      take_while("=0123456789.emptx");
    } else if (!is_among(name, {"quad", "qquad", "displaystyle", "raggedright", "centering",
                                "hline", "toprule", "midrule", "bottomrule", "nonumber", "mathbf",
                                "mathrm", "bm", "boldsymbol", "text", "textbf"})) {
      word();
    }
  }

  void environment(bool begins) {
    const std::string_view argument = rest_.starts_with('{') ? skip_argument() : "";
    const std::string_view name =
        argument.size() < 2 ? "" : argument.substr(1, argument.size() - 2);
    const bool has_columns = name == "array" || name == "tabular" || name == "NiceArray";
    if (!has_columns && !stem_of(name).ends_with("matrix")) return;
    bracket(begins ? MatrixToken::open : MatrixToken::close, 'e').text = name;
    if (!begins) return;
    if ((has_columns || name.ends_with('*')) && rest_.starts_with('[')) skip_argument();
    if (has_columns && rest_.starts_with('{')) skip_argument();
  }

  /// In braces or square brackets. If it does not end nearby, only its first byte is taken.
  std::string_view skip_argument() {
    const char opening = rest_[0];
    const char closing = opening == '{' ? '}' : ']';
    int depth = 0;
    for (std::size_t k = 0; k < std::min(rest_.size(), nearby); ++k) {
      depth += int(rest_[k] == opening) - int(rest_[k] == closing);
      if (depth == 0) return advance(k + 1);
    }
    return advance(1);
  }

  /// A word takes in its indices, and lends its name to a bracket that touches it.
  void word() {
    while (!rest_.empty()) {
      const Character next = first_character(rest_);
      if (next.value == '_' || next.value == '^') {
        advance(1);
        if (rest_.starts_with('{')) skip_argument();
      } else if (is_letter(next.value) || is_digit(next.value) || starts_member()) {
        advance(next.length);
      } else {
        break;
      }
    }
    const std::string_view name = taken();
    if (starts_with_any("([{")) {
      bracket(MatrixToken::open, advance(1)[0]).text = name;
    } else if (is_among(name, {"NaN", "nan", "NA", "Inf", "inf"}) ||
               is_among(stem_of(name), {"\\frac", "\\tfrac", "\\dfrac", "\\sqrt"})) {
      add(MatrixToken::bad);
    } else {
      add(MatrixToken::word);
    }
  }

  void number_or_mark() {
    const bool is_method = starts_member();
    if (is_method || take("//")) {
      // What is applied to a matrix from behind may only show it.
      const bool is_applied = !is_method || follows_close();
      take_while(is_method ? "." : " ");
      const std::string_view name =
          rest_.substr(0, rest_.substr(0, nearby).find_first_of("( ,;=)"));
      if (is_applied && !names_a_container(name)) add(MatrixToken::sign).text += name;
    } else if (take_any({":=", "=", "<-", "->", ">"}) ||
               ((tokens_.empty() || tokens_.back().kind != MatrixToken::number ||
                 rest_.size() == 1 || !is_digit(rest_[1])) &&
                take(":"))) {
      add(MatrixToken::naming);
    } else {
      number('.');
    }
  }

  void number(char point) {
    const bool is_negative = take_any({"-", "−", "–", "‐", "‑", "－"});
    if (!is_negative) take("+");
    const bool starts_fraction = rest_.size() > 1 && rest_[0] == point && is_digit(rest_[1]);
    if (!starts_fraction && (rest_.empty() || !is_digit(rest_[0]))) return mark(is_negative);

    const std::string whole(take_while(decimal_digits));
    const std::string fraction(take({&point, 1}) ? take_while(decimal_digits) : "");
    std::int32_t exponent = 0;
    if (starts_with_any("eE")) {
      const char* const first = rest_.data() + (rest_.substr(1).starts_with('+') ? 2 : 1);
      const auto [stop, error] = std::from_chars(first, rest_.data() + rest_.size(), exponent);
      if (error == std::errc()) advance(stop - rest_.data());
    }
    take_any({"L", "//1", "/1"});  // R's integers, and whole fractions.
    const bool stands_free = take_to_separator() == 0;

    MatrixToken& token = add(MatrixToken::number);
    set_value(token, whole + fraction, exponent - std::ssize(fraction));
    if (!stands_free) token.cause = "is not a whole number";
    if (token.cause.empty() && whole.starts_with("00")) {
      token.cause = "looks like the end of a number with a decimal comma; save whole numbers";
    } else if (point == ',' && fraction.size() == 3) {
      token.cause = "may have a decimal comma, or a comma for thousands; save whole numbers";
    }
    if (!token.cause.empty()) token.kind = MatrixToken::bad;
    if (is_negative) token.value = -token.value;
  }

  void mark(bool is_minus) {
    if (!taken().empty()) {
      // Before a frame it is the sign of the whole matrix, not of the first entry.
      const std::string_view after = trimmed(rest_.substr(0, nearby));
      const bool is_outside = !after.empty() && is_frame(first_character(after).value);
      return void(add(MatrixToken::sign).text = !is_minus ? "+" : is_outside ? "−" : "-");
    }
    const bool stands_free = rest_.size() == line_.size() ||
                             std::string_view(" \t,;&|[({").find(rest_.data()[-1]) != rest_.npos;
    if (take_while(".").empty()) advance(first_character(rest_).length);
    if (!is_among(taken(), {".", "⋅", "·"})) return void(add(MatrixToken::sign));
    if (stands_free) add(MatrixToken::number).text = ".";  // Any other ends a sentence.
  }

  std::size_t take_to_separator() {
    std::size_t bytes = 0;
    while (!rest_.empty() && !starts_with_any(",;&|$#%\\[](){}\"'<>=:~\x1b")) {
      const Character next = first_character(rest_);
      if (is_space(next.value) || is_frame(next.value)) break;
      bytes += advance(next.length).size();
    }
    return bytes;
  }

  bool starts_member() const {
    return rest_.size() > 1 && rest_[0] == '.' && is_letter(first_character(rest_.substr(1)).value);
  }
  bool follows_close() const {
    return rest_.size() < line_.size() &&
           std::string_view(")]").find(rest_.data()[-1]) != rest_.npos;
  }

  MatrixToken& add(MatrixToken::Kind kind) {
    return tokens_.emplace_back(MatrixToken{kind, start_, std::string(taken())});
  }
  MatrixToken& bracket(MatrixToken::Kind kind, char which) {
    return tokens_.emplace_back(MatrixToken{.kind = kind, .place = start_, .bracket = which});
  }

  std::string_view taken() const {
    return token_start_.substr(0,
                               token_start_.size() - std::min(rest_.size(), token_start_.size()));
  }
  std::string_view advance(std::size_t bytes) {
    const std::string_view piece = rest_.substr(0, bytes);
    rest_.remove_prefix(piece.size());
    place_.column += count_characters(piece);
    return piece;
  }
  bool starts_with_any(std::string_view characters) const {
    return !rest_.empty() && characters.find(rest_[0]) != characters.npos;
  }
  bool take(std::string_view text) {
    return rest_.starts_with(text) && !advance(text.size()).empty();
  }
  bool take_any(Names texts) {
    return std::ranges::any_of(texts, [&](std::string_view text) { return take(text); });
  }
  std::string_view take_while(std::string_view characters) {
    return advance(rest_.find_first_not_of(characters));
  }
  bool take_through(std::string_view text) {
    const std::size_t found = rest_.substr(0, nearby).find(text);
    return found != rest_.npos && !advance(found + text.size()).empty();
  }

  std::string_view line_;
  std::string_view rest_;
  std::string_view token_start_;
  Place place_;
  Place start_;
  bool in_quotes_ = false;
  bool has_quote_ = false;  ///< A single one, earlier in the line.
  std::vector<MatrixToken> tokens_;
};

}  // namespace

bool MatrixToken::is_function() const {
  return kind == group && bracket != 'e' && !text.empty() && !names_a_container(text);
}

bool names_a_number_type(std::string_view name) {
  return is_among(stem_of(name), {"int", "uint", "integer", "bigint", "long", "longlong", "float",
                                  "double", "decimal", "rational", "zz", "qq", "mpz", "mpf"});
}

std::vector<MatrixToken> matrix_tokens(std::string_view line, Place place) {
  return MatrixScanner(line, place).scan();
}

}  // namespace krajewski::cli
