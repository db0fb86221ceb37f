// The fields of the records of diagrams and of models. Their names and order are a promise.
#pragma once

#include "engine/lists/records.hpp"

namespace krajewski {

/// The fields that every record of a diagram starts with.
std::vector<std::string_view> diagram_columns();
std::vector<Value> diagram_values(const Diagram& diagram, Label label);

/// Those of `check`.
std::vector<std::string_view> verdict_columns();
std::vector<Value> verdict_values(const Diagram& diagram, const Reason& reason);
std::string_view name_of(const Move& move);

/// Those of `models`, from the notation of the model.
std::vector<std::string_view> model_columns();
std::vector<Value> model_values(const Value& diagram, const std::string& model);

/// Those of `particles`.
std::vector<std::string_view> report_columns();
std::vector<Value> report_values(const Model& model, const Report& report);

}  // namespace krajewski
