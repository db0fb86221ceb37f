#include "engine/run/size_text.hpp"

#include <krajewski/diagram.hpp>

#include <gtest/gtest.h>

namespace krajewski {
namespace {

constexpr std::size_t mebibyte = 1 << 20;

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
