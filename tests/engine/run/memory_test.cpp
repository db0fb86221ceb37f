#include "engine/run/memory.hpp"

#include <krajewski/diagram.hpp>
#include <krajewski/search.hpp>

#include "tests/support/scratch_folder.hpp"

#include <gtest/gtest.h>

#include <thread>

namespace krajewski {
namespace {

class AvailableMemory : public testing::Test {
 protected:
  AvailableMemory() { put("proc/meminfo", "MemTotal: 900 kB\nMemAvailable:  800 kB\n"); }

  void put(const std::string& name, std::string_view content) {
    std::filesystem::create_directories((root_.path() / name).parent_path());
    root_.write(name, content);
  }
  std::size_t available() const { return available_memory(root_.path()); }

 private:
  testing_support::ScratchFolder root_;
};

TEST_F(AvailableMemory, IsTheMachinesWithoutALimit) {
  put("proc/self/cgroup", "0::/a\n");
  put("sys/fs/cgroup/a/memory.max", "max\n");
  EXPECT_EQ(available(), 800 * 1024);
}

TEST_F(AvailableMemory, HeedsAnAncestorsLimitAndCountsCachesAsRoom) {
  put("proc/self/cgroup", "0::/job/step\n");
  put("sys/fs/cgroup/job/step/memory.max", "9000\n");
  put("sys/fs/cgroup/job/memory.max", "5000\n");
  put("sys/fs/cgroup/job/memory.current", "3000\n");
  put("sys/fs/cgroup/job/memory.stat", "anon 1000\ninactive_file 1500\nactive_file 500\n");
  EXPECT_EQ(available(), 4000);
}

TEST_F(AvailableMemory, HeedsAContainersLimitInTheFirstVersionOfCgroups) {
  put("proc/self/cgroup", "5:cpu,cpuacct:/x\n4:memory:/docker/abc\n0::/\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
  put("sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n");
  EXPECT_EQ(available(), 6000);
}

constexpr std::size_t mebibyte = 1 << 20;

TEST(MemoryOfARun, DoesNotCountWhatTheHostTakesMeanwhile) {
  std::vector<std::string> held;
  std::jthread host([&](const std::stop_token& stop) {
    while (held.size() < 400 && !stop.stop_requested()) held.emplace_back(mebibyte, 'x');
  });
  std::atomic<bool> is_planned = false;
  const RunOptions options{.threads = 1,
                           .on_progress = [&](const Progress&) { is_planned = true; },
                           .cancel = &is_planned,
                           .memory_bytes = 32 * mebibyte};
  EXPECT_THROW(count(Search{8}, options), Cancelled);
}

TEST(MemoryBudget, CountsOnlyWhatItIsTold) {
  const MemoryBudget budget("a test", 100);
  budget.add(60);
  budget.add(40);
  EXPECT_THROW(budget.add(1), TooLittleMemory);
}

TEST(Size, IsReadAsPeopleWriteIt) {
  for (const char* text : {"512M", "512m", "512MB", "512 MiB", "0.5G", "524288K", "536870912"}) {
    EXPECT_EQ(parse_size(text), 512 * mebibyte) << text;
  }
  for (const char* text : {"", "M", "0", "-1G", "1X", "1GG", "1e3", "inf", "nan", "9999999T"}) {
    EXPECT_THROW(parse_size(text), InputError) << text;
  }
}

TEST(Size, IsWrittenRoundedUp) {
  EXPECT_EQ(size_text(512 * mebibyte), "512M");
  EXPECT_EQ(size_text(512 * mebibyte + 1), "513M");
  EXPECT_EQ(size_text(1536 * mebibyte), "1536M");
  EXPECT_EQ(size_text(2048 * mebibyte), "2G");
}

}  // namespace

}  // namespace krajewski
