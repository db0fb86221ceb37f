#include "engine/run/part.hpp"

#include <krajewski/diagram.hpp>

#include <gtest/gtest.h>

namespace krajewski {
namespace {

TEST(Part, IsReadStrictly) {
  EXPECT_EQ(parse_part("3/16"), (Part{3, 16}));
  for (const char* text : {"", "3", "3/", "/3", "16/16", "0/0", "-1/4", "1/4x", "0/1000001"}) {
    EXPECT_THROW(parse_part(text), InputError) << text;
  }
}

}  // namespace
}  // namespace krajewski
