#include "tools/cli/input/matrix_tokens.hpp"

#include "canon/diagram/characters.hpp"
#include "tools/cli/input/text_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

namespace krajewski::cli {
namespace {

constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::array<std::string_view, 13> wrappers = {
    "array", "np.array", "numpy.array", "matrix", "Matrix",  "MatrixForm",    "ZZ",
    "QQ",    "\\left",   "\\right",     "\\quad", "\\qquad", "\\displaystyle"};

class Scanner {
 public:
  explicit Scanner(std::string_view line) : rest_(line) {}

  std::vector<MatrixToken> scan(bool in_table) {
    // What surrounds the matrices in our LaTeX document.
    if (rest_.find("\\begin") == std::string_view::npos &&
        take_any({"\\documentclass", "\\usepackage", "\\setcounter", "\\raggedright",
                  "There is no minimal matrix."})) {
      return {};
    }
    // Of a record in JSON or CSV only the matrix counts.
    std::string_view unread;
    if ((rest_.starts_with("{\"") && take_through("\"matrix\":")) ||
        ((in_table || rest_.starts_with("\"[[")) && take_up_to("[["))) {
      const std::string_view record = rest_;
      rest_ = record.substr(0, std::min(record.find("]]"), record.size()) + 2);
      unread = record.substr(rest_.size());
    }
    while (!rest_.empty() && rest_[0] != '#' && rest_[0] != '%') {
      start_ = column_;
      next();
    }
    if (unread.find("\"matrix\":") != std::string_view::npos ||
        (!in_table && unread.find("\"[[") != std::string_view::npos)) {
      start_ = column_;
      add(MatrixToken::fault).cause = "another record follows; each needs a line of its own";
    }
    return std::move(tokens_);
  }

 private:
  void next() {
    const Character first = first_character(rest_);
    if (starts_an_empty_cell()) add(MatrixToken::fault).cause = "a cell is empty here; write 0";
    if (take("\\\\")) {
      add(MatrixToken::row_end);
      if (take("[")) take_through("]");
    } else if (take_any(
                   {",", "&", "$", "//", "\\[", "\\]", "\\(", "\\)", "\\,", "\\;", "\\!", "\\ "})) {
      return;
    } else if (is_space(first.value) || rest_ == ".") {
      advance(first.length);
    } else if (take_any({"[", "(", "{"})) {
      add(MatrixToken::open);
    } else if (take_any({"]", ")", "}"})) {
      add(MatrixToken::close);
    } else if (take(";")) {
      add(MatrixToken::row_end);
    } else if (take_any({"\\phantom{", "\\hphantom{"})) {
      take_through("}");
    } else if (take("\\begin{")) {
      environment(MatrixToken::begin);
    } else if (take("\\end{")) {
      environment(MatrixToken::end);
    } else if (rest_[0] == '\\' || letters.find(rest_[0]) != std::string_view::npos) {
      word();
    } else {
      number();
    }
  }

  /// Empty cells around a matrix do no harm, but one inside would shift its row.
  bool starts_an_empty_cell() const {
    constexpr std::size_t nearby = 64;
    const char separator = rest_[0];
    if (separator != ',' && separator != '&' && separator != ';') return false;
    const std::string_view ahead = rest_.substr(0, nearby);
    const std::size_t filled = ahead.find_first_not_of(std::string{separator, ' '});
    if (filled == std::string_view::npos ||
        std::string_view("\\#%])}").find(ahead[filled]) != std::string_view::npos)
      return false;
    if (tokens_.empty()) return separator == ';';
    return tokens_.back().kind == MatrixToken::number &&
           std::ranges::count(ahead.substr(0, filled), separator) > 1;
  }

  void environment(MatrixToken::Kind kind) {
    const std::string_view name = take_through("}").value_or("");
    const bool is_array = name == "array}";
    if (is_array || name.find("matrix") != std::string_view::npos) add(kind);
    if (kind == MatrixToken::end) return;
    if (name.ends_with("matrix*}") && take("[")) take_through("]");
    if (!is_array || !take("{")) return;
    for (int depth = 1; depth > 0 && !rest_.empty(); advance(first_character(rest_).length)) {
      depth += rest_[0] == '{' ? 1 : rest_[0] == '}' ? -1 : 0;
    }
  }

  void word() {
    static const std::string name_characters = fmt::format("{}{}_.", letters, decimal_digits);
    const std::string_view name = advance(rest_.find_first_not_of(name_characters, 1));
    if (name == "dtype" && take("=")) {
      take_while(name_characters);
    } else if (!take_assignment(name) && std::ranges::count(wrappers, name) == 0) {
      refuse(name, "is not a whole number");
    }
  }

  /// The rest of "M =" or "Out[1]//MatrixForm=".
  bool take_assignment(std::string_view name) {
    if (name == "Out" && take("[")) {
      take_through("]");
      take("//MatrixForm");
    }
    take_while(" ");
    return take_any({"=", ":=", ":"});
  }

  void number() {
    const std::string_view whole = rest_;
    const bool is_negative = take_any({"-", "−", "–", "‐", "‑", "－"});
    if (is_negative || take("+")) take_while(" ");
    double value = 0;
    const bool has_digit =
        !rest_.empty() && decimal_digits.find(rest_[0]) != std::string_view::npos;
    const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (has_digit) advance(stop - rest_.data());
    const std::size_t glued = take_to_separator();
    if (rest_.size() == whole.size()) advance(first_character(rest_).length);
    const std::string_view text = whole.substr(0, whole.size() - rest_.size());
    const bool is_tiny = error != std::errc() && text.find('-', 1) != std::string_view::npos;
    if (!has_digit || glued > 0 || value != std::floor(value) || is_tiny) {
      refuse(text, "is not a whole number");
    } else if (text.starts_with("00")) {
      refuse(text, "looks like the end of a number with a decimal comma; save whole numbers");
    } else if (error != std::errc() || value > largest_entry) {
      refuse(text, fmt::format("is too large: the limit for an entry is {}", largest_entry));
    } else {
      add(MatrixToken::number).value = static_cast<std::int64_t>(is_negative ? -value : value);
    }
  }

  std::size_t take_to_separator() {
    std::size_t taken = 0;
    while (!rest_.empty() && !is_space(first_character(rest_).value) &&
           std::string_view(",;&$#%\\[](){}").find(rest_[0]) == std::string_view::npos) {
      taken += advance(first_character(rest_).length).size();
    }
    return taken;
  }

  void refuse(std::string_view text, std::string_view cause) {
    constexpr std::size_t longest_quote = 40;
    add(MatrixToken::fault).cause = fmt::format(
        "{} {}", text.size() > longest_quote ? "this" : fmt::format("'{}'", text), cause);
  }

  MatrixToken& add(MatrixToken::Kind kind) {
    return tokens_.emplace_back(MatrixToken{kind, start_});
  }

  std::string_view advance(std::size_t bytes) {
    const std::string_view taken = rest_.substr(0, bytes);
    rest_.remove_prefix(taken.size());
    column_ += count_characters(taken);
    return taken;
  }
  bool take(std::string_view text) {
    return rest_.starts_with(text) && !advance(text.size()).empty();
  }
  bool take_any(std::initializer_list<std::string_view> texts) {
    return std::ranges::any_of(texts, [&](std::string_view text) { return take(text); });
  }
  void take_while(std::string_view characters) { advance(rest_.find_first_not_of(characters)); }
  bool take_up_to(std::string_view text) {
    const std::size_t found = rest_.find(text);
    if (found != std::string_view::npos) advance(found);
    return found != std::string_view::npos;
  }
  std::optional<std::string_view> take_through(std::string_view text) {
    constexpr std::size_t nearby = 1024;  // So that a long line of openings takes linear time.
    const std::size_t found = rest_.substr(0, nearby).find(text);
    if (found == std::string_view::npos) return std::nullopt;
    return advance(found + text.size());
  }

  std::string_view rest_;
  std::uint64_t column_ = 1;
  std::uint64_t start_ = 1;
  std::vector<MatrixToken> tokens_;
};

}  // namespace

std::vector<MatrixToken> matrix_tokens(std::string_view line, bool in_table) {
  return Scanner(line).scan(in_table);
}

}  // namespace krajewski::cli
