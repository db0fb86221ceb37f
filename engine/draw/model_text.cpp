// A model for the terminal. Nodes that share a cell stand below each other, and each mass is routed
// through the grid of characters as a wire is on a circuit board: by Lee's maze routing, here with
// A* and a price on bends and crossings. A mass for which there is no way is named below.
#include "engine/draw/escape.hpp"
#include "engine/draw/model_layout.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <queue>
#include <unordered_map>

namespace krajewski::draw {
namespace {

struct Spot {
  int x = 0;
  int y = 0;
};

/// Directions are numbered right, down, left, up.
Spot step_from(Spot spot, int direction) {
  constexpr std::array<Spot, 4> steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  return {spot.x + steps[direction].x, spot.y + steps[direction].y};
}

/// A character of a wire, and the direction in which the wire enters it.
struct Move {
  Spot spot;
  int direction = 0;
};

std::u32string plain_name(const ModelLayout::Node& node) {
  return code_points((node.antiparticle ? "~" : "") + node.name +
                     (node.subscript.empty() ? "" : "_") + node.subscript);
}

std::u32string text_of(const ModelLayout::Node& node) {
  return plain_name(node) + code_points(node.copies);
}

std::u32string index_of(const ModelLayout::Line& line) {
  return code_points(std::to_string(line.factor.index) + (line.factor.conjugate ? "*" : ""));
}

std::u32string title_of(const ModelLayout::Line& line) {
  return code_points(line.name + (line.factor.conjugate ? "*" : ""));
}

class Board {
 public:
  explicit Board(const ModelLayout& layout) : layout_(layout) {
    measure();
    std::map<Cell, int> filled;
    for (const ModelLayout::Node& node : layout.nodes) {
      const Spot spot{xs_[node.cell.column - 1],
                      ys_[node.cell.row - 1] + pitch * filled[node.cell]++};
      const std::u32string text = (node.chirality > 0 ? U"⊕ " : U"⊖ ") + text_of(node) + U' ';
      lines_[spot.y].replace(spot.x, text.size(), text);
      std::fill_n(&owner(spot), text.size(), static_cast<int>(spots_.size()));
      spots_.push_back(spot);
    }
    for (const ModelLayout::Edge& edge : layout.edges) {
      const std::vector<Move> wire = find_wire(edge);
      draw(edge, wire);
      if (wire.empty()) notes_.push_back(U"No room for " + mass_of(edge));
      if (edge.oblique && !edge.mirrored)
        notes_.push_back(U"× breaks first order: " + mass_of(edge));
    }
    for (std::size_t row = 0; row < layout.axis.size(); ++row) {
      for (std::size_t column = 0; column < layout.axis.size(); ++column) {
        char32_t& mark = glyph({xs_[column], ys_[row]});
        if (mark == U' ') mark = U'·';
      }
    }
  }

  /// With the axes, and without the room that no wire took.
  std::vector<std::u32string> lines() const {
    std::size_t index_width = 0;
    std::size_t width = 0;
    for (const auto& line : layout_.axis)
      index_width = std::max(index_width, index_of(line).size());
    for (const auto& line : layout_.axis) width = std::max(width, title_of(line).size());
    width += index_width + 1;
    std::vector<std::u32string> all(2);
    std::vector<std::u32string> sides(lines_.size());
    for (std::size_t k = 0; k < layout_.axis.size(); ++k) {
      std::u32string index = index_of(layout_.axis[k]);
      for (std::u32string& heading : all) heading.resize(width + xs_[k], U' ');
      all[0] += index;
      all[1] += title_of(layout_.axis[k]);
      index.resize(index_width + 1, U' ');
      for (int y = ys_[k]; y < ys_[k + 1]; y += pitch) sides[y] = index + title_of(layout_.axis[k]);
    }
    bool was_blank = false;
    for (std::size_t y = 0; y < lines_.size(); ++y) {
      const bool is_blank = lines_[y].find_first_not_of(U' ') == std::u32string::npos;
      sides[y].resize(width, U' ');
      if (!is_blank || !was_blank) all.push_back(sides[y] + lines_[y]);
      was_blank = is_blank;
    }
    if (was_blank) all.pop_back();
    if (!notes_.empty()) all.emplace_back();
    all.insert(all.end(), notes_.begin(), notes_.end());
    return all;
  }

 private:
  static constexpr int pitch = 4;
  static constexpr int nobody = -1;
  static constexpr int outside = -2;

  /// The last entries of xs_ and ys_ are the ends.
  void measure() {
    std::map<Cell, int> counts;
    std::vector<int> heights(layout_.axis.size(), 1);
    std::vector<std::size_t> widths;
    widths.reserve(layout_.axis.size());
    for (const auto& line : layout_.axis) widths.push_back(title_of(line).size());
    for (const ModelLayout::Node& node : layout_.nodes) {
      const auto [row, column] = node.cell;
      heights[row - 1] = std::max(heights[row - 1], ++counts[node.cell]);
      widths[column - 1] = std::max(widths[column - 1], text_of(node).size() + 3);
    }
    for (const int height : heights) ys_.push_back(ys_.back() + pitch * height);
    for (const std::size_t width : widths) xs_.push_back(xs_.back() + static_cast<int>(width) + 5);
    lines_.assign(ys_.back(), std::u32string(xs_.back(), U' '));
    owners_.assign(ys_.back(), std::vector<int>(xs_.back(), nobody));
  }

  char32_t& glyph(Spot spot) { return lines_[spot.y][spot.x]; }
  int& owner(Spot spot) { return owners_[spot.y][spot.x]; }
  int owner_at(Spot spot) {
    const bool is_inside = spot.x >= 0 && spot.y >= 0 && spot.x < xs_.back() && spot.y < ys_.back();
    return is_inside ? owner(spot) : outside;
  }

  std::u32string mass_of(const ModelLayout::Edge& edge) const {
    const std::u32string from = plain_name(layout_.nodes[edge.from]);
    const std::u32string to = plain_name(layout_.nodes[edge.to]);
    return layout_.nodes[edge.from].antiparticle ? to + U"--" + from : from + U"--" + to;
  }

  /// Of entering a character; negative if a wire cannot. It passes under straight wires only.
  int price(Move move) {
    if (owner_at(move.spot) != nobody) return -1;
    const bool is_vertical = move.direction % 2 == 1;
    int cost = is_vertical ? 2 : 1;  // Characters are twice as high as wide.
    if (glyph(move.spot) != U' ') {
      const std::u32string_view across = is_vertical ? U"─╌┄" : U"│╎┆";
      if (across.find(glyph(move.spot)) == std::u32string_view::npos) return -1;
      cost += 6;
    }
    // It should not seem to touch a node, nor take another wire's way in.
    for (const int side : {1, 3}) {
      if (owner_at(step_from(move.spot, (move.direction + side) % 4)) >= 0) cost += 3;
    }
    return cost;
  }

  /// Above or below its sign is the best place to meet a node, and above or below its name the
  /// worst.
  int price_of_meeting(int node, Move move) const {
    return move.direction % 2 == 1 && move.spot.x != spots_[node].x ? 12 : 0;
  }

  /// From a character of the first node to one of the second; empty if there is no way.
  std::vector<Move> find_wire(const ModelLayout::Edge& edge) {
    const auto key_of = [&](Move move) {
      return 4 * (move.spot.y * xs_.back() + move.spot.x) + move.direction;
    };
    const auto move_of = [&](int key) {
      return Move{{key / 4 % xs_.back(), key / 4 / xs_.back()}, key % 4};
    };
    const Spot goal = spots_[edge.to];
    const int goal_end = goal.x + static_cast<int>(text_of(layout_.nodes[edge.to]).size()) + 2;
    std::unordered_map<int, int> before;
    // The estimate of the whole cost, the cost so far, the move, and the move before it.
    std::priority_queue<std::array<int, 4>, std::vector<std::array<int, 4>>, std::greater<>> open;
    const auto offer = [&](Move move, int cost, int previous) {
      const int ahead = std::max({0, goal.x - move.spot.x, move.spot.x - goal_end}) +
                        2 * std::abs(goal.y - move.spot.y);
      open.push({cost + ahead, cost, key_of(move), previous});
    };
    for (Spot spot = spots_[edge.from]; owner_at(spot) == edge.from; ++spot.x) {
      for (int direction = 0; direction < 4; ++direction) {
        offer({spot, direction}, price_of_meeting(edge.from, {spot, direction}), -1);
      }
    }
    for (; !open.empty() && budget_ > 0; --budget_) {
      const auto [estimate, cost, key, previous] = open.top();
      open.pop();
      if (!before.try_emplace(key, previous).second) continue;
      const Move move = move_of(key);
      if (owner(move.spot) == edge.to) {
        std::vector<Move> wire;
        for (int back = key; back >= 0; back = before[back]) wire.push_back(move_of(back));
        std::ranges::reverse(wire);
        return wire;
      }
      for (const int turn : {0, 1, 3}) {
        if (turn != 0 && (previous < 0 || glyph(move.spot) != U' ')) continue;
        const int direction = (move.direction + turn) % 4;
        const Move next{step_from(move.spot, direction), direction};
        const int step =
            owner_at(next.spot) == edge.to ? 2 + price_of_meeting(edge.to, next) : price(next);
        if (step >= 0) offer(next, cost + step + (turn == 0 ? 0 : 3), key);
      }
    }
    return {};
  }

  void draw(const ModelLayout::Edge& edge, const std::vector<Move>& wire) {
    const std::u32string_view straight = edge.majorana ? U"╌╎" : edge.mirrored ? U"┄┆" : U"─│";
    std::vector<Move> own;
    for (std::size_t k = 1; k + 1 < wire.size(); ++k) {
      const auto [spot, in] = wire[k];
      const int out = wire[k + 1].direction;
      if (glyph(spot) != U' ') continue;
      glyph(spot) = in == out ? straight[in % 2] : out == (in + 1) % 4 ? U"╮╯╰╭"[in] : U"╯╰╭╮"[in];
      if (in == out) own.push_back(wire[k]);
    }
    if (own.empty()) return;
    const Move middle = own[own.size() / 2];
    if (edge.oblique) {
      glyph(middle.spot) = U'×';
    } else if (!edge.majorana) {
      glyph(middle.spot) = (edge.mirrored ? U"▷▽◁△" : U"►▼◄▲")[middle.direction];
    }
  }

  const ModelLayout& layout_;
  std::vector<int> xs_{5};
  std::vector<int> ys_{3};
  std::vector<std::u32string> lines_;
  std::vector<std::vector<int>> owners_;  ///< The node whose text covers each character.
  std::vector<Spot> spots_;               ///< Of each node's sign.
  std::vector<std::u32string> notes_;
  /// Steps of all searches. It ends the work on a model that is too dense to be read anyway.
  int budget_ = 3'000'000;
};

}  // namespace

std::vector<std::u32string> text_lines(const ModelLayout& layout) {
  return Board(layout).lines();
}

}  // namespace krajewski::draw
