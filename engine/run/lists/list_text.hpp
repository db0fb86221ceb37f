// A whole list in the notation. This is the serial end of a run, so it builds no Diagram.
#pragma once

#include "engine/run/lists/diagram_list.hpp"

#include <functional>
#include <string_view>

namespace krajewski {

/// Gives the same text as to_string(). It lasts until the visitor returns.
void for_each_text(const DiagramList& list,
                   const std::function<void(std::string_view notation, Label)>& visit);

}  // namespace krajewski
