// Help with mistyped names.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace krajewski::cli {

/// "did you mean 'NAME'?" if one of the names is close to the word, else `otherwise`.
std::string suggestion(std::string_view word, std::span<const std::string_view> names,
                       std::string_view otherwise);

}  // namespace krajewski::cli
