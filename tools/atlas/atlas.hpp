// A list of diagrams or models as one self-contained web page.
#pragma once

#include "engine/draw/sheet.hpp"

#include <unordered_map>

namespace krajewski::draw {

/// Writes the page as the diagrams come. Pictures, notations and matrices are made of few
/// different parts, so the page holds each part once and each diagram as a list of their numbers.
class Atlas {
 public:
  Atlas(Style style, Sink sink);

  void add(const Entry& entry);
  bool is_empty() const { return is_empty_; }
  void finish();

 private:
  /// Numbers the different keys in the order in which they come, and keeps a JSON value for each.
  class Parts {
   public:
    std::size_t number_of(const std::string& key, const std::function<std::string()>& value);
    std::string json() const { return "[" + values_ + "]"; }

   private:
    std::unordered_map<std::string, std::size_t> numbers_;
    std::string values_;
  };

  std::vector<std::size_t> word_numbers(const Entry& entry);
  std::vector<std::size_t> row_numbers(const Matrix& matrix);
  std::vector<std::size_t> shape_numbers(const Entry& entry);

  Style style_;
  Sink sink_;
  Parts words_;
  Parts rows_;
  Parts shapes_;
  bool is_empty_ = true;
};

}  // namespace krajewski::draw
