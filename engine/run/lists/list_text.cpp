#include "engine/run/lists/list_text.hpp"

#include <cstring>
#include <string>

namespace krajewski {
namespace {

/// The text of every cell, padded so that copying it takes one move.
class CellTexts {
 public:
  static constexpr std::size_t width = 8;

  CellTexts() {
    for (int row = 0; row < max_body; ++row) {
      for (int column = 0; column < max_body; ++column) {
        std::string text(1, '(');
        text.append(std::to_string(row + 1)).append(",").append(std::to_string(column + 1)) += ')';
        text.copy(cells_[row][column].data(), width - 1);
        cells_[row][column].back() = char(text.size());
      }
    }
  }

  char* write(char* out, int row, int column) const {
    const auto& cell = cells_[row][column];
    std::memcpy(out, cell.data(), width);
    return out + cell.back();
  }

 private:
  std::array<std::array<std::array<char, width>, max_body>, max_body> cells_{};
};

}  // namespace

void for_each_text(const DiagramList& list,
                   const std::function<void(std::string_view, Label)>& visit) {
  static const CellTexts cells;
  std::string line = to_string(Diagram(list.body_size(), list.ko()));
  const std::size_t head = line.size();
  line.resize(head + max_arrows * (2 * CellTexts::width + 2));
  list.for_each_record([&](const std::uint64_t* record) {
    const Flat flat = decode(list.code(record), list.body_size(), list.ko());
    char* out = line.data() + head;
    for (const FlatArrow arrow : flat.arrows()) {
      if (!arrow.has(FlatArrow::joined)) {
        *out++ = ' ';
        out = cells.write(out, arrow.row, arrow.near);
        *out++ = arrow.has(FlatArrow::enters) ? '<' : '>';
      }
      out = arrow.has(FlatArrow::turned) ? cells.write(out, arrow.far, arrow.row)
                                         : cells.write(out, arrow.row, arrow.far);
    }
    visit({line.data(), out}, list.label(record));
  });
}

}  // namespace krajewski
