#include <krajewski/models.hpp>

#include "tests/fuzz/fuzz.hpp"

#include <algorithm>
#include <optional>

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krajewski;
  const std::string_view line = fuzz::as_text(data, size);
  std::optional<Model> model;
  try {
    model = parse_model(line);
  } catch (const InputError& error) {
    fuzz::require(error.column() >= 1 && error.column() <= size + 1, "an error has its column");
    return 0;
  }
  const auto cells = std::ranges::count(line.substr(0, line.find('#')), ',');
  fuzz::require(cells == std::ssize(model->multiplets()), "no multiplet is lost");
  fuzz::require(parse_model(to_string(*model)) == *model, "what is printed reads back");
  try {
    const Report report = report_on(*model);
    fuzz::require(!report.standard_model || (report.anomaly_free() && !report.charge_space.empty()),
                  "an extension of the Standard Model has no anomaly");
    fuzz::require(!page(*model).empty(), "a model has a page");
    const Model form = normal_form(*model);
    fuzz::require(normal_form(form) == form, "a normal form is its own");
  } catch (const InputError&) {
    return 0;  // It is no diagram's model.
  } catch (const RunError&) {
    return 0;  // The work limit.
  }
  return 0;
}
