// A set of numbers, kept as ranges: tasks finish nearly in order, so there are few of those.
#pragma once

#include <cstddef>
#include <iterator>
#include <map>

namespace krajewski {

class TaskSet {
 public:
  std::size_t size() const { return size_; }
  /// From the first number of each range to one past its last. No two ranges touch.
  const std::map<std::size_t, std::size_t>& ranges() const { return ranges_; }

  /// The least number from `first` on that is not in the set.
  std::size_t next_missing(std::size_t first) const {
    const auto after = ranges_.upper_bound(first);
    return after != ranges_.begin() && std::prev(after)->second > first ? std::prev(after)->second
                                                                        : first;
  }

  /// Adds `begin` to `end` - 1. False, with no change, if they are none or not all new.
  bool insert(std::size_t begin, std::size_t end) {
    auto after = ranges_.upper_bound(begin);
    const bool has_after = after != ranges_.end();
    if (begin >= end || next_missing(begin) != begin || (has_after && after->first < end)) {
      return false;
    }
    size_ += end - begin;
    if (has_after && after->first == end) {
      end = after->second;
      after = ranges_.erase(after);
    }
    if (after != ranges_.begin() && std::prev(after)->second == begin) {
      std::prev(after)->second = end;
    } else {
      ranges_.emplace_hint(after, begin, end);
    }
    return true;
  }

 private:
  std::map<std::size_t, std::size_t> ranges_;
  std::size_t size_ = 0;
};

}  // namespace krajewski
