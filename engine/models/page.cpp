// A model's report as a physicist would write it. Names hold only letters, digits and '_', so the
// underscore in TeX is all that needs escaping.
#include "canon/diagram/characters.hpp"
#include "engine/models/model.hpp"
#include "engine/models/standard_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace krajewski {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

constexpr std::array<const char*, 5> family_names = {"Q", "u", "d", "L", "e"};

/// Empty if the summand has dimension 1.
std::string simple_part(const Summand& summand) {
  if (summand.dimension() == 1) return "";
  if (summand.field == Field::real) return fmt::format("so({})", summand.size);
  if (summand.field == Field::complex) return fmt::format("su({})", summand.size);
  return summand.size == 1 ? "su(2)" : fmt::format("sp({})", summand.size);
}

/// With its index, if another summand has the same.
std::string simple_name(const Algebra& algebra, int index) {
  const std::string name = simple_part(algebra[index]);
  return std::ranges::count(algebra, name, simple_part) > 1 ? fmt::format("{}_{}", name, index + 1)
                                                            : name;
}

/// "1", "2", "3bar" or "3x3bar".
std::string representation_under(const Algebra& algebra, int index, Factor row, Factor column) {
  std::string text;
  for (const Power& power : powers_of(row, column)) {
    if (power.index != index) continue;
    if (!text.empty()) text += 'x';
    text += std::to_string(algebra[index].dimension());
    if (power.exponent < 0 && has_cubic_anomaly(algebra[index])) text += "bar";
  }
  return text.empty() ? "1" : text;
}

/// "x1 - x3"
std::string charge_form(const Algebra& algebra, Factor row, Factor column) {
  std::array<int, max_summands> factors = {};
  for (const Power& power : powers_of(row, column)) {
    if (algebra[power.index].field == Field::complex) factors[power.index] += power.exponent;
  }
  std::string text;
  for (int i = 0; i < max_summands; ++i) {
    if (factors[i] == 0) continue;
    text += factors[i] < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
    text += fmt::format("{}x{}", std::abs(factors[i]) == 2 ? "2" : "", i + 1);
  }
  return text.empty() ? "0" : text;
}

Exact negated(const Exact& number) {
  return number == "0" ? number : number[0] == '-' ? number.substr(1) : '-' + number;
}

/// A cell of the table of multiplets, in each format.
struct TableCell {
  std::string text;
  std::string latex;
};

std::string replaced(std::string text, std::string_view word, std::string_view by) {
  for (std::size_t k = 0; (k = text.find(word, k)) != std::string::npos; k += by.size()) {
    text.replace(k, word.size(), by);
  }
  return text;
}

TableCell word_cell(const std::string& word) {
  return {word, replaced(word, "_", "\\_")};
}

TableCell number_cell(const Exact& number) {
  return {number, '$' + number + '$'};
}

TableCell algebra_cell(const std::string& name) {
  const std::string index = name.substr(std::min(name.find('_'), name.size() - 1) + 1);
  return {name, fmt::format("$\\mathrm{{{}}}{}$", name.substr(0, name.find('_')),
                            index.empty() ? "" : "_{" + index + "}")};
}

TableCell representation_cell(const std::string& text) {
  std::string latex;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t stop = std::min(text.find('x', start), text.size());
    const std::string factor = text.substr(start, stop - start);
    if (start > 0) latex += "\\otimes ";
    latex += factor.ends_with("bar") ? "\\overline{" + replaced(factor, "bar", "}") : factor;
    start = stop + 1;
  }
  return {text, '$' + latex + '$'};
}

TableCell charge_cell(const std::string& form) {
  std::string latex = replaced(replaced(form, "x", "x_{"), " - ", "} - ");
  return {form, '$' + replaced(latex, " + ", "} + ") + (form == "0" ? "$" : "}$")};
}

/// The header, then a row for each multiplet, as it is written.
std::vector<std::vector<TableCell>> multiplet_table(const Model& model, const Report& report) {
  const Algebra& algebra = model.algebra();
  const auto& multiplets = model.multiplets();
  std::vector<std::vector<TableCell>> table(multiplets.size() + 1);
  const auto add_column = [&](TableCell header, auto cell_of) {
    table[0].push_back(std::move(header));
    for (std::size_t k = 0; k < multiplets.size(); ++k) {
      table[k + 1].push_back(cell_of(multiplets[k], k));
    }
  };
  add_column(word_cell("multiplet"), [](const Multiplet& m, auto) { return word_cell(m.name); });
  add_column(word_cell("chirality"), [](const Multiplet& m, auto) {
    return word_cell(m.chirality > 0 ? "left" : "right");
  });
  add_column(word_cell("cell"), [](const Multiplet& m, auto) {
    const std::string cell = cell_text(m.row, m.column);
    return TableCell{cell, '$' + replaced(cell, "*", "^*") + '$'};
  });
  for (int i = 0; i < std::ssize(algebra); ++i) {
    if (algebra[i].dimension() == 1) continue;
    add_column(algebra_cell(simple_name(algebra, i)), [&](const Multiplet& m, auto) {
      return representation_cell(representation_under(algebra, i, m.row, m.column));
    });
  }
  add_column(word_cell("copies"),
             [](const Multiplet& m, auto) { return number_cell(std::to_string(m.copies)); });
  add_column(word_cell("charge"), [&](const Multiplet& m, auto) {
    return charge_cell(charge_form(algebra, m.row, m.column));
  });

  if (const auto& extension = report.standard_model) {
    std::vector<Exact> hypercharge(multiplets.size());
    std::vector<std::string> role(multiplets.size(), "further");
    for (const auto* list : {&extension->family, &extension->further}) {
      for (const StandardFermion& f : *list) hypercharge[f.multiplet] = f.hypercharge;
    }
    for (std::size_t k = 0; k < family_names.size(); ++k) {
      role[extension->family[k].multiplet] = family_names[k];
    }
    add_column({"Y", "$Y$"}, [&](const Multiplet& m, std::size_t k) {
      return number_cell(m.chirality > 0 ? hypercharge[k] : negated(hypercharge[k]));
    });
    add_column(word_cell("role"), [&](const auto&, std::size_t k) { return word_cell(role[k]); });
  } else if (report.hypercharges) {
    int number = 0;
    for (const ChargeSpace& space : *report.hypercharges) {
      for (const auto& row : space) {
        ++number;
        add_column({fmt::format("Y{}", number), fmt::format("$Y_{{{}}}$", number)},
                   [&](const auto&, std::size_t k) { return number_cell(row[k]); });
      }
    }
  }
  return table;
}

std::string aligned_rows(const TextRows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) {
      widths[k] = std::max(widths[k], count_characters(row[k]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      (text += "  ") += row[k];
      if (k + 1 < row.size()) text.append(widths[k] - count_characters(row[k]), ' ');
    }
    text += '\n';
  }
  return text;
}

class TextPage {
 public:
  TextPage(const Model& model, const Report& report) : model_(model), report_(report) {}

  std::string text() const {
    TextRows multiplets;
    for (const auto& cells : multiplet_table(model_, report_)) {
      auto& row = multiplets.emplace_back();
      for (const TableCell& cell : cells) row.push_back(cell.text);
    }
    return fmt::format(
        "{}\n\nGauge algebra: {}, in KO-dimension {}\n\nMultiplets\n{}\nMasses\n{}\nAxioms\n{}\n"
        "Anomalies\n{}\n{}",
        to_string(model_), gauge_algebra(model_.algebra()), int(model_.ko()),
        aligned_rows(multiplets), aligned_rows(masses()), aligned_rows(axioms()),
        aligned_rows(anomalies()), standard_model());
  }

 private:
  std::string list_of(const std::vector<Mass>& masses) const {
    std::string text;
    for (const Mass& mass : masses) (text += text.empty() ? "" : " ") += to_string(mass, model_);
    return text.empty() ? "none" : text;
  }

  TextRows masses() const {
    const Algebra& algebra = model_.algebra();
    TextRows rows = {{"written", list_of(model_.masses())},
                     {"allowed", list_of(report_.allowed_masses)}};
    for (const auto& [row, column, masses] : report_.scalars) {
      std::string text = cell_text(row, column) + ": ";
      for (int i = 0; i < std::ssize(algebra); ++i) {
        const std::string representation = representation_under(algebra, i, row, column);
        if (representation == "1") continue;
        text += fmt::format("{} of {}, ", representation, simple_name(algebra, i));
      }
      rows.push_back({"scalar", fmt::format("{}charge {}, from {}", text,
                                            charge_form(algebra, row, column), list_of(masses))});
    }
    if (report_.scalars.empty()) rows.push_back({"scalars", "none"});
    return rows;
  }

  TextRows axioms() const {
    std::vector<std::string_view> names;
    names.reserve(report_.not_orientable.size());
    for (const int k : report_.not_orientable) names.emplace_back(model_.multiplets()[k].name);
    return {
        {"first order", report_.first_order() ? "holds"
                                              : "fails: no row or column holds both ends of " +
                                                    list_of(report_.not_first_order)},
        {"orientability",
         names.empty()
             ? "holds"
             : fmt::format("fails: with the antiparticles, both chiralities lie in the cell of {}",
                           fmt::join(names, ", "))},
        {"Poincaré duality",
         (report_.det == "0" ? "fails" : "holds") + (": det M = " + report_.det)},
    };
  }

  static std::string rows_of(const ChargeSpace& space, std::string_view name, int& number) {
    std::string text;
    for (const auto& row : space) {
      text += fmt::format("{}{}{} ({})", text.empty() ? "" : " + ", name, ++number,
                          fmt::join(row, ", "));
    }
    return text;
  }

  TextRows anomalies() const {
    TextRows rows;
    for (const Report::Anomaly& anomaly : report_.anomalies) {
      const std::string name = simple_name(model_.algebra(), anomaly.index - 1);
      const char* verdict = anomaly.vanishes() ? "vanishes" : "does not vanish";
      if (anomaly.is_witten) {
        rows.push_back({"Witten, " + name,
                        fmt::format("{}: left- less right-handed fundamentals make {}, which is {}",
                                    verdict, anomaly.sum, anomaly.vanishes() ? "even" : "odd")});
      } else {
        rows.push_back({name + "^3", fmt::format("{}: the sum is {}", verdict, anomaly.sum)});
      }
    }
    int number = 0;
    if (report_.charge_space.empty()) {
      rows.push_back({"mixed, gravitational", "vanish only if all charges are 0"});
    } else {
      rows.push_back({"mixed, gravitational",
                      "vanish for the charges " + rows_of(report_.charge_space, "t", number)});
      rows.push_back({"u(1)^3", report_.cubic == "0" ? "vanishes for all of these"
                                                     : "vanishes where " + report_.cubic + " = 0"});
    }
    if (!report_.hypercharges) {
      rows.push_back({"hypercharges", "not solved: the cubic has more than two variables"});
    } else if (report_.hypercharges->empty()) {
      rows.push_back({"hypercharges", "none"});
    }
    number = 0;
    for (const ChargeSpace& space : report_.hypercharges.value_or(std::vector<ChargeSpace>())) {
      std::string text = space.size() == 1 ? "any multiple of" : "any combination of";
      for (const auto& row : space) {
        text += fmt::format("{} Y{} = ({})", &row == space.data() ? "" : ",", ++number,
                            fmt::join(row, ", "));
      }
      rows.push_back({"hypercharge", text});
    }
    return rows;
  }

  std::string standard_model() const {
    if (!report_.standard_model) {
      const bool lacks_masses = placing_in(model_.algebra()) && model_.masses().size() < 3;
      return fmt::format("It does not extend the Standard Model{}.\n",
                         lacks_masses ? ", which needs the masses Q--u, Q--d and L--e" : "");
    }
    const auto& [family, further] = *report_.standard_model;
    TextRows rows = {{"role", "multiplet", "su(3)", "su(2)", "Y", "copies"}};
    const auto add = [&](const char* role, const StandardFermion& fermion) {
      const Multiplet& multiplet = model_.multiplets()[fermion.multiplet];
      rows.push_back({role, multiplet.name, fermion.colour, fermion.weak, fermion.hypercharge,
                      std::to_string(multiplet.copies)});
    };
    for (std::size_t k = 0; k < family.size(); ++k) add(family_names[k], family[k]);
    for (const StandardFermion& fermion : further) add("further", fermion);
    // Y is free of anomalies, so it is among the hypercharges.
    const auto& spaces = report_.hypercharges;
    const bool is_unique = spaces && spaces->size() == 1 && spaces->front().size() == 1;
    const Multiplet& q = model_.multiplets()[family[0].multiplet];
    const bool is_triplet =
        representation_under(model_.algebra(), placing_in(model_.algebra())->colour, q.row,
                             q.column) == "3";
    return fmt::format(
        "It extends the Standard Model. All left-handed, {}with Y scaled as usual:\n{}{} {}\n",
        is_triplet == (q.chirality > 0) ? "" : "su(3) conjugated, ", aligned_rows(rows),
        is_unique ? "The anomalies alone fix Y, up to that scale."
        : spaces  ? "The anomalies allow other hypercharges too."
                  : "The anomalies may allow other hypercharges too.",
        further.empty() ? "There are no further fermions."
                        : "The further fermions are vector-like or real.");
  }

  const Model& model_;
  const Report& report_;
};

std::string latex_table(const Model& model, const Report& report) {
  const auto table = multiplet_table(model, report);
  std::string text = fmt::format("% {}\n\\begin{{tabular}}{{ll{}}}\n\\hline\n", to_string(model),
                                 std::string(table[0].size() - 2, 'c'));
  for (const auto& row : table) {
    for (const TableCell& cell : row) (text += &cell == row.data() ? "" : " & ") += cell.latex;
    text += &row == table.data() || &row == &table.back() ? " \\\\\n\\hline\n" : " \\\\\n";
  }
  return text + "\\end{tabular}\n";
}

std::string html_table(const Model& model, const Report& report) {
  const auto table = multiplet_table(model, report);
  std::string text = "<table>\n<caption>" + gauge_algebra(model.algebra()) + "</caption>\n";
  for (const auto& row : table) {
    text += "<tr>";
    for (const TableCell& cell : row) {
      text += fmt::format("<{0}>{1}</{0}>", &row == table.data() ? "th" : "td", cell.text);
    }
    text += "</tr>\n";
  }
  return text + "</table>\n";
}

}  // namespace

std::string gauge_algebra(const Algebra& algebra) {
  std::vector<std::string> terms;
  for (const Summand& summand : algebra) {
    if (summand.dimension() > 1) terms.push_back(simple_part(summand));
    if (summand.field == Field::complex) terms.emplace_back("u(1)");
  }
  return terms.empty() ? "0" : fmt::format("{}", fmt::join(terms, " + "));
}

std::string page(const Model& model, PageFormat format) {
  const Report report = report_on(model);
  if (format == PageFormat::latex) return latex_table(model, report);
  if (format == PageFormat::html) return html_table(model, report);
  return TextPage(model, report).text();
}

}  // namespace krajewski
