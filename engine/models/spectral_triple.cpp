// A model's finite spectral triple, after Krajewski (hep-th/9701081) and Paschke and Sitarz
// (q-alg/9612029). Each multiplet and antiparticle is a block V_row ⊗ conj(V_column) ⊗ copies, and
// the algebra acts on the first factor. J swaps the factors and leads to the partner's block. The
// first-order condition leaves a Dirac operator two forms between two blocks: M ⊗ 1 in one column,
// and 1 ⊗ M in one row, each times any matrix on the copies.
#include "engine/models/model.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace krajewski {
namespace {

using Operator = SpectralTriple::Operator;
using Complex = std::complex<double>;

constexpr std::int64_t most_matrix_entries = 10'000'000;
constexpr Complex imaginary_unit = {0, 1};

struct Block {
  Vertex vertex;
  int rows = 0;
  int columns = 0;
  int copies = 0;
  int start = 0;

  int at(int row, int column, int copy) const {
    return start + (row * columns + column) * copies + copy;
  }
};

class TripleBuilder {
 public:
  explicit TripleBuilder(const Model& model) : model_(model) {
    for (const bool antiparticle : {false, true}) {
      for (int k = 0; k < std::ssize(model.multiplets()); ++k) {
        const Vertex vertex = vertex_of(model, k, antiparticle);
        const Block block = {vertex, dimension_of(vertex.row), dimension_of(vertex.column),
                             model.multiplets()[k].copies, triple_.dimension};
        spend(std::int64_t{2} * block.rows * block.columns * block.copies);
        triple_.dimension = block.at(block.rows, 0, 0);
        blocks_.push_back(block);
      }
    }
  }

  SpectralTriple build() && {
    add_real_structure_and_chirality();
    for (int index = 1; index <= std::ssize(model_.algebra()); ++index) add_summand(index);
    for (const Mass& mass : model_.masses()) add_mass(mass);
    return std::move(triple_);
  }

 private:
  int dimension_of(Factor factor) const { return model_.algebra()[factor.index - 1].dimension(); }

  void spend(std::int64_t entries) {
    entries_ += entries;
    if (entries_ > most_matrix_entries) {
      throw InputError(fmt::format("the spectral triple is past the limit of {} matrix entries",
                                   most_matrix_entries));
    }
  }

  void add_real_structure_and_chirality() {
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
      const Block& block = blocks_[k];
      const Block& partner = blocks_[(k + blocks_.size() / 2) % blocks_.size()];
      for (int r = 0; r < block.rows; ++r) {
        for (int c = 0; c < block.columns; ++c) {
          for (int copy = 0; copy < block.copies; ++copy) {
            const int here = block.at(r, c, copy);
            triple_.real_structure.push_back({here, partner.at(c, r, copy), 1});
            triple_.chirality.push_back({here, here, double(block.vertex.chirality)});
          }
        }
      }
    }
  }

  void add_summand(int index) {
    const Summand summand = model_.algebra()[index - 1];
    const Complex i = imaginary_unit;
    std::vector<Operator> units = {{{0, 0, 1}}};
    if (summand.field == Field::complex) units.push_back({{0, 0, i}});
    if (summand.field == Field::quaternion) {
      units = {{{0, 0, 1}, {1, 1, 1}},
               {{0, 0, i}, {1, 1, -i}},
               {{0, 1, 1}, {1, 0, -1}},
               {{0, 1, i}, {1, 0, i}}};
    }
    const int width = summand.dimension() / summand.size;
    auto& basis = triple_.algebra.emplace_back();
    for (int r = 0; r < summand.size; ++r) {
      for (int c = 0; c < summand.size; ++c) {
        for (Operator element : units) {
          for (auto& entry : element) entry.row += r * width, entry.column += c * width;
          basis.push_back(represented(element, index));
        }
      }
    }
  }

  Operator represented(const Operator& element, int index) {
    Operator image;
    spend(1);
    for (const Block& block : blocks_) {
      if (block.vertex.row.index != index) continue;
      spend(std::ssize(element) * block.columns * block.copies);
      for (const auto& [row, column, value] : element) {
        for (int c = 0; c < block.columns; ++c) {
          for (int copy = 0; copy < block.copies; ++copy) {
            image.push_back({block.at(row, c, copy), block.at(column, c, copy),
                             block.vertex.row.conjugate ? std::conj(value) : value});
          }
        }
      }
    }
    return image;
  }

  void add_mass(const Mass& mass) {
    const Block& from = blocks_[mass.from];
    const Block& to = blocks_[mass.to + (mass.majorana ? blocks_.size() / 2 : 0)];
    const bool same_row = from.vertex.row == to.vertex.row;
    const bool same_column = from.vertex.column == to.vertex.column;
    // For a--~a, J turns 1 ⊗ M into M ⊗ 1, and transposes the matrix on the copies.
    const bool is_own_partner = mass.from == mass.to;
    triple_.dirac.emplace_back();
    for (int p = 0; p < to.copies; ++p) {
      for (int q = 0; q < from.copies && (same_row || same_column); ++q) {
        // Within a cell both forms hold the identity. It replaces a diagonal unit of each.
        const bool in_one_cell = same_row && same_column;
        const auto add_units = [&](int to_size, int from_size, int shared, auto position) {
          for (int a = 0; a < to_size; ++a) {
            for (int b = in_one_cell && a == 0 ? 1 : 0; b < from_size; ++b) {
              Operator unit;
              unit.reserve(shared);
              for (int s = 0; s < shared; ++s) {
                unit.push_back({position(to, a, s, p), position(from, b, s, q), 1});
              }
              add_dirac(unit);
            }
          }
        };
        if (same_column) {
          add_units(to.rows, from.rows, from.columns,
                    [](const Block& block, int r, int c, int k) { return block.at(r, c, k); });
        }
        if (same_row && !is_own_partner) {
          add_units(to.columns, from.columns, from.rows,
                    [](const Block& block, int c, int r, int k) { return block.at(r, c, k); });
        }
        if (in_one_cell && (!is_own_partner || p <= q)) {
          Operator identity;
          identity.reserve(std::size_t(from.rows) * from.columns);
          for (int s = 0; s < from.rows * from.columns; ++s) {
            identity.push_back({to.at(0, s, p), from.at(0, s, q), 1});
          }
          add_dirac(identity);
        }
      }
    }
  }

  /// Adds X + X* + J (X + X*) J^-1, for X = the unit and X = i times it.
  void add_dirac(const Operator& unit) {
    const auto partner = [&](int k) { return triple_.real_structure[k].column; };
    spend(8 * std::ssize(unit));
    for (const Complex z : {Complex(1), imaginary_unit}) {
      Operator terms;
      for (const auto& [row, column, one] : unit) {
        terms.insert(terms.end(), {{row, column, z},
                                   {column, row, std::conj(z)},
                                   {partner(row), partner(column), std::conj(z)},
                                   {partner(column), partner(row), z}});
      }
      const auto place = [](const auto& entry) { return std::pair(entry.row, entry.column); };
      std::ranges::sort(terms, {}, place);
      Operator& sum = triple_.dirac.back().emplace_back();
      for (const auto& term : terms) {
        if (!sum.empty() && place(sum.back()) == place(term)) {
          sum.back().value += term.value;
        } else {
          sum.push_back(term);
        }
      }
    }
  }

  const Model& model_;
  std::vector<Block> blocks_;
  SpectralTriple triple_;
  std::int64_t entries_ = 0;
};

}  // namespace

SpectralTriple spectral_triple(const Model& model) {
  return TripleBuilder(model).build();
}

}  // namespace krajewski
