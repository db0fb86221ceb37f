// Main-net diagrams, packed.
#pragma once

#include <krajewski/nets.hpp>

#include "canon/packing/packer.hpp"

#include <span>
#include <vector>

namespace krajewski {

class MainNetList {
 public:
  explicit MainNetList(const Nets& nets)
      : body_size_(nets.size), ko_(nets.ko), packer_(nets.size, nets.max_level, false) {}

  std::size_t size() const { return keys_.size() / packer_.words(); }
  std::size_t bytes() const { return keys_.capacity() * sizeof(std::uint64_t); }
  std::span<const std::uint64_t> key(std::size_t k) const {
    return std::span(keys_).subspan(k * packer_.words(), packer_.words());
  }
  Flat operator[](std::size_t k) const {
    return decode(packer_.unpack(key(k).data()), body_size_, ko_);
  }
  /// As in ClassSet::Answer. A spare bit of the key says so.
  bool is_rigid(std::size_t k) const { return (key(k).back() & 1) != 0; }

  void add(std::span<const std::uint64_t> key) {
    keys_.insert(keys_.end(), key.begin(), key.end());
  }
  void set_last_rigid(bool rigid) { keys_.back() |= std::uint64_t(rigid); }
  void add(const MainNetList& more) { add(more.keys_); }
  void add(const Code& code) {
    keys_.resize(keys_.size() + packer_.words());
    packer_.pack(code, &keys_[keys_.size() - packer_.words()]);
  }

 private:
  int body_size_;
  Ko ko_;
  Packer packer_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace krajewski
