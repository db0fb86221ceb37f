#include "engine/run/memory.hpp"

#include <krajewski/diagram.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <limits>
#include <optional>

namespace krajewski {
namespace {

constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

/// The number after the word `key`, or with no key the file's first word.
std::optional<std::size_t> number_in(const std::string& path, std::string_view key = "") {
  std::ifstream file(path);
  for (std::string word; !key.empty() && word != key && file >> word;) continue;
  std::size_t number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

struct CgroupFiles {
  const char* mount;
  const char* usage;
  const char* cache_prefix;
  std::initializer_list<const char*> limits;
};

/// The kernel drops cached files before it kills, so they count as room.
std::size_t room_in(const std::string& folder, const CgroupFiles& files) {
  std::size_t limit = unlimited;
  for (const char* name : files.limits) {
    limit = std::min(limit, number_in(folder + name).value_or(unlimited));
  }
  if (limit > unlimited / 4) return unlimited;
  std::size_t used = number_in(folder + files.usage).value_or(0);
  for (const char* cache : {"active_file", "inactive_file"}) {
    const std::string key = files.cache_prefix + std::string(cache);
    used -= std::min(used, number_in(folder + "/memory.stat", key).value_or(0));
  }
  return limit - std::min(limit, used);
}

/// Slurm and systemd set the limit on an ancestor, and a container sees only the top folder.
std::size_t room_along(const std::string& root, std::string path, const CgroupFiles& files) {
  const std::string mount = root + files.mount;
  std::size_t room = room_in(mount, files);
  for (; path.size() > 1 && path[0] == '/'; path.erase(path.rfind('/'))) {
    room = std::min(room, room_in(mount + path, files));
  }
  return room;
}

std::size_t room_in_cgroups(const std::string& root) {
  const CgroupFiles first_version{
      "/sys/fs/cgroup/memory", "/memory.usage_in_bytes", "total_", {"/memory.limit_in_bytes"}};
  const CgroupFiles second_version{
      "/sys/fs/cgroup", "/memory.current", "", {"/memory.max", "/memory.high"}};
  std::size_t room = unlimited;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(file, id, ':') &&
                                          std::getline(file, controllers, ':') &&
                                          std::getline(file, path);) {
    if (controllers.empty()) room = std::min(room, room_along(root, path, second_version));
    if (controllers == "memory") room = std::min(room, room_along(root, path, first_version));
  }
  return room;
}

constexpr std::string_view units = "KMGT";

}  // namespace

std::size_t available_memory(const std::string& root) {
  const auto kibibytes = number_in(root + "/proc/meminfo", "MemAvailable:");
  const std::size_t room =
      kibibytes ? *kibibytes * 1024 : sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  // Stacks and allocators reserve many addresses that they never use.
  return std::min({room, free_addresses() / 2, room_in_cgroups(root)});
}

std::size_t free_addresses() {
  std::size_t room = unlimited;
  for (const auto& [resource, key] : {std::pair(RLIMIT_AS, "VmSize:"), {RLIMIT_DATA, "VmData:"}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    const std::size_t used = number_in("/proc/self/status", key).value_or(0) * 1024;
    room = std::min(room, std::max<std::size_t>(limit.rlim_cur, used) - used);
  }
  return room;
}

std::size_t default_memory() {
  return available_memory() / 5 * 4;
}

// It allocates nothing, since the program's operator new calls it.
std::size_t resident_memory() {
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  std::array<char, 64> text{};  // All pages, then the resident ones.
  const ssize_t length = read(file, text.data(), text.size() - 1);
  close(file);
  const char* const blank = length > 0 ? std::strchr(text.data(), ' ') : nullptr;
  return blank == nullptr ? 0 : std::strtoull(blank, nullptr, 10) * sysconf(_SC_PAGESIZE);
}

TooLittleMemory::TooLittleMemory(std::string_view purpose, std::size_t allowed, std::size_t needed)
    : RunError(fmt::format("the memory cap leaves {} for {}, where about {} or more are needed",
                           size_text(allowed), purpose, size_text(needed))),
      needed_(needed) {}

std::size_t parse_size(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  std::string unit(std::from_chars(text.data(), end, value, std::chars_format::fixed).ptr, end);
  std::erase(unit, ' ');
  for (char& letter : unit) letter = char(std::toupper(static_cast<unsigned char>(letter)));
  if (!unit.empty() && units.find(unit[0]) != std::string_view::npos) {
    value = std::ldexp(value, 10 * int(units.find(unit[0]) + 1));
    unit.erase(0, unit.substr(1) == "IB" ? 2 : 1);
  }
  if ((!unit.empty() && unit != "B") || !(value >= 1 && value < 0x1p62)) {
    throw InputError(fmt::format("'{}' is not a size such as 512M or 20G", text));
  }
  return std::size_t(value);
}

std::string size_text(std::size_t bytes) {
  std::size_t unit = 0;
  const auto rounded = [&] { return std::ceil(std::ldexp(double(bytes), -10 * int(unit + 1))); };
  while (unit + 1 < units.size() && rounded() >= 1024 &&
         (rounded() >= 10240 || std::fmod(rounded(), 1024) == 0))
    ++unit;
  return fmt::format("{:.0f}{}", rounded(), units[unit]);
}

}  // namespace krajewski
