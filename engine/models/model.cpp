// What a valid model is, and its one-line notation:
//   algebra ["ko6"] ":" {name ("+" | "-") cell ["x" copies]} [";" {name "--" ["~"] name}]
#include "engine/models/model.hpp"

#include "canon/diagram/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t longest_name = 64;

bool is_ascii_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_name_character(char c) {
  return is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '_';
}

void check_summand(const Summand& summand, std::size_t earlier) {
  if (earlier == max_summands) {
    throw InputError(fmt::format("this is one summand more than the limit of {}", max_summands));
  }
  if (summand.field > Field::quaternion) throw InputError("a field must be R, C or H");
  if (summand.size < 1 || summand.size > max_dimension || summand.dimension() > max_dimension) {
    throw InputError(fmt::format("a summand's dimension must be from 1 to the limit of {}",  //
                                 max_dimension));
  }
}

void check_factor(Factor& factor, const Algebra& algebra) {
  if (factor.index < 1 || factor.index > std::ssize(algebra)) {
    throw InputError(fmt::format("there is no index {}: the summands count from 1 to {}",  //
                                 factor.index, algebra.size()));
  }
  if (algebra[factor.index - 1].field != Field::complex) factor.conjugate = false;
}

/// Checks the multiplet at this position against the earlier ones.
void check_multiplet(std::vector<Multiplet>& all, std::size_t position, const Algebra& algebra) {
  Multiplet& multiplet = all[position];
  const std::string& name = multiplet.name;
  if (position == max_multiplets) {
    throw InputError(
        fmt::format("this is one multiplet more than the limit of {}", max_multiplets));
  }
  if (name.empty() || !is_ascii_letter(name[0]) || !std::ranges::all_of(name, is_name_character)) {
    throw InputError("a name is a letter, followed by letters, digits or '_'");
  }
  if (name.size() > longest_name) {
    throw InputError(fmt::format("this name is past the limit of {} characters", longest_name));
  }
  for (std::size_t k = 0; k < position; ++k) {
    if (all[k].name == name) throw InputError(fmt::format("the name {} is used twice", name));
  }
  if (multiplet.chirality != 1 && multiplet.chirality != -1) {
    throw InputError("a chirality must be +1 or -1");
  }
  check_factor(multiplet.row, algebra);
  check_factor(multiplet.column, algebra);
  if (multiplet.copies < 1 || multiplet.copies > max_copies) {
    throw InputError(fmt::format("the copies must be from 1 to the limit of {}", max_copies));
  }
}

std::string mass_text(const Mass& mass, const std::vector<Multiplet>& multiplets) {
  return multiplets.at(mass.from).name + (mass.majorana ? "--~" : "--") +
         multiplets.at(mass.to).name;
}

/// Checks the mass at this position against the earlier ones.
void check_mass(const std::vector<Mass>& all, std::size_t position,
                const std::vector<Multiplet>& multiplets, Ko ko) {
  const Mass mass = all[position];
  if (position == max_masses) {
    throw InputError(fmt::format("this is one mass more than the limit of {}", max_masses));
  }
  if (std::min(mass.from, mass.to) < 0 || std::max(mass.from, mass.to) >= std::ssize(multiplets)) {
    throw InputError("a mass must join two of the model's multiplets");
  }
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("the mass {} {}", mass_text(mass, multiplets), cause));
  };
  if (mass.majorana && ko != Ko::six) {
    refuse("reaches an antiparticle, which only KO-dimension 6 allows; write ko6 before the ':'");
  }
  if ((multiplets[mass.from].chirality == multiplets[mass.to].chirality) != mass.majorana) {
    refuse(mass.majorana ? "joins equal chiralities, for an antiparticle has the opposite one"
                         : "joins equal chiralities");
  }
  const Mass reversed = {mass.to, mass.from, mass.majorana};
  for (std::size_t k = 0; k < position; ++k) {
    if (all[k] == mass || all[k] == reversed) refuse("repeats an earlier one");
  }
}

// Besides ASCII it reads what a word processor or a paper makes of the signs.
class ModelParser : Scanner {
 public:
  using Scanner::Scanner;

  Algebra whole_algebra() {
    read_algebra();
    if (!at_end()) fail_expecting("'+' or the end of the algebra");
    return std::move(algebra_);
  }

  Model model() {
    if (skip_space(); !rest().empty() && rest()[0] >= '0' && rest()[0] <= '9') {
      fail(skip_space(),
           "a model starts with its algebra, such as C+H+M3(C); if this is a diagram, "
           "'krajewski models' lists its models");
    }
    read_algebra();
    const Ko ko = ko_dimension();
    expect(":", "'+', 'ko6' or ':' after a summand");
    while (!at_end() && !accept(";")) read_multiplet();
    while (!at_end()) read_mass(ko);
    return Model(std::move(algebra_), ko, std::move(multiplets_), std::move(masses_));
  }

 private:
  bool accept_one_of(std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return accept(word); });
  }

  void read_algebra() {
    do {
      const std::size_t start = skip_space();
      const Summand next = summand();
      at(start, [&] { check_summand(next, algebra_.size()); });
      algebra_.push_back(next);
    } while (accept_one_of({"+", "⊕"}));
  }

  Summand summand() {
    if (!accept("M")) return {field("a summand such as C, H or M3(C)"), 1};
    const int size = matrix_size();
    expect("(", "'(' and the field, as in M3(C)");
    const Field over = field("the field R, C or H");
    expect(")", "')' after the field");
    return {over, size};
  }

  int matrix_size() {
    constexpr std::array<std::string_view, 10> subscripts = {"₀", "₁", "₂", "₃", "₄",
                                                             "₅", "₆", "₇", "₈", "₉"};
    int size = 0;
    for (int digit = 0; digit < 10 && size <= max_dimension; ++digit) {
      if (accept(subscripts[digit])) size = 10 * size + std::exchange(digit, -1);
    }
    if (size > 0) return size;
    accept("_");
    return number("the size of the matrices, as in M3(C)", max_dimension);
  }

  Field field(std::string_view meaning) {
    if (accept_one_of({"C", "ℂ"})) return Field::complex;
    if (accept_one_of({"H", "ℍ"})) return Field::quaternion;
    if (accept_one_of({"R", "ℝ"})) return Field::real;
    fail_expecting(meaning);
  }

  std::string_view name(std::string_view meaning) {
    skip_space();
    const std::string_view text = rest();
    if (text.empty() || !is_ascii_letter(text[0])) fail_expecting(meaning);
    const std::size_t length = std::ranges::find_if_not(text, is_name_character) - text.begin();
    advance(length);
    return text.substr(0, length);
  }

  void read_multiplet() {
    const std::size_t start = skip_space();
    Multiplet next;
    next.name = name("a multiplet's name in Latin letters, as in nu-(1,1)");
    if (accept("--")) fail(start, "a ';' must stand between the multiplets and the masses");
    if (accept_one_of({"-", "−", "–"})) {
      next.chirality = -1;
    } else {
      expect("+", "the chirality '+' or '-' after the name");
    }
    expect("(", "a cell such as (1,2*)");
    next.row = factor("a row, counted from 1");
    expect(",", "',' after the row");
    next.column = factor("a column, counted from 1");
    expect(")", "')' after the column");
    // After a space, x3 is the name of the next multiplet.
    if ((rest().starts_with('x') && accept("x")) || accept("×")) {
      next.copies = number("the number of copies", max_copies);
    }
    multiplets_.push_back(std::move(next));
    at(start, [&] { check_multiplet(multiplets_, multiplets_.size() - 1, algebra_); });
  }

  Factor factor(std::string_view meaning) {
    const std::size_t start = skip_space();
    Factor next = {number(meaning, max_summands)};
    next.conjugate = accept_one_of({"*", "∗"});
    at(start, [&] { check_factor(next, algebra_); });
    return next;
  }

  void read_mass(Ko ko) {
    const std::size_t start = skip_space();
    Mass next;
    next.from = named_multiplet();
    if (!accept_one_of({"--", "—", "–", "−−"})) fail_expecting("'--' between the ends of a mass");
    next.majorana = accept("~");
    next.to = named_multiplet();
    masses_.push_back(next);
    at(start, [&] { check_mass(masses_, masses_.size() - 1, multiplets_, ko); });
  }

  int named_multiplet() {
    const std::size_t start = skip_space();
    const std::string_view wanted = name("a multiplet's name, as in the mass L--e");
    const auto found = std::ranges::find(multiplets_, wanted, &Multiplet::name);
    if (found == multiplets_.end()) {
      fail(start, fmt::format("no multiplet is named {}", wanted.substr(0, longest_name)));
    }
    return int(found - multiplets_.begin());
  }

  Algebra algebra_;
  std::vector<Multiplet> multiplets_;
  std::vector<Mass> masses_;
};

}  // namespace

void check_algebra(const Algebra& algebra) {
  if (algebra.empty()) throw InputError("an algebra needs a summand");
  for (std::size_t k = 0; k < algebra.size(); ++k) check_summand(algebra[k], k);
}

Model::Model(Algebra algebra, Ko ko, std::vector<Multiplet> multiplets, std::vector<Mass> masses)
    : algebra_(std::move(algebra)),
      ko_(ko),
      multiplets_(std::move(multiplets)),
      masses_(std::move(masses)) {
  check_algebra(algebra_);
  if (ko != Ko::zero && ko != Ko::six) throw InputError("the KO-dimension must be 0 or 6");
  for (std::size_t k = 0; k < multiplets_.size(); ++k) check_multiplet(multiplets_, k, algebra_);
  for (std::size_t k = 0; k < masses_.size(); ++k) check_mass(masses_, k, multiplets_, ko);
}

Matrix multiplicity_matrix(const Model& model) {
  Matrix matrix(model.algebra().size(), std::vector<std::int64_t>(model.algebra().size()));
  for (int k = 0; k < std::ssize(model.multiplets()); ++k) {
    for (const bool antiparticle : {false, true}) {
      const auto [row, column, chirality] = vertex_of(model, k, antiparticle);
      matrix[row.index - 1][column.index - 1] += chirality * model.multiplets()[k].copies;
    }
  }
  return matrix;
}

Algebra parse_algebra(std::string_view text) {
  return ModelParser(text).whole_algebra();
}

Model parse_model(std::string_view line) {
  return ModelParser(line).model();
}

std::string to_string(const Summand& summand) {
  const char field = summand.field == Field::real      ? 'R'
                     : summand.field == Field::complex ? 'C'
                                                       : 'H';
  if (summand.size == 1) return {field};
  return 'M' + std::to_string(summand.size) + '(' + field + ')';
}

std::string to_string(const Algebra& algebra) {
  std::string text;
  for (const Summand& summand : algebra) {
    if (!text.empty()) text += '+';
    text += to_string(summand);
  }
  return text;
}

std::string cell_text(Factor row, Factor column) {
  std::string text = "(";
  (text += std::to_string(row.index)) += row.conjugate ? "*," : ",";
  (text += std::to_string(column.index)) += column.conjugate ? "*)" : ")";
  return text;
}

std::string to_string(const Mass& mass, const Model& model) {
  return mass_text(mass, model.multiplets());
}

std::string to_string(const Model& model) {
  std::string text = to_string(model.algebra());
  text += model.ko() == Ko::six ? " ko6:" : ":";
  for (const Multiplet& multiplet : model.multiplets()) {
    ((text += ' ') += multiplet.name) += multiplet.chirality > 0 ? '+' : '-';
    text += cell_text(multiplet.row, multiplet.column);
    if (multiplet.copies != 1) (text += 'x') += std::to_string(multiplet.copies);
  }
  if (!model.masses().empty()) text += ';';
  for (const Mass& mass : model.masses()) (text += ' ') += to_string(mass, model);
  return text;
}

}  // namespace krajewski
