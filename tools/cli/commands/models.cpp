#include "engine/models/model_queue.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/output/records.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>

#include <deque>
#include <utility>

namespace krajewski::cli {
namespace {

ModelChoice model_choice(const Arguments& arguments) {
  arguments.forbid_together("--algebra", "--max-dim");
  arguments.forbid_together("--algebra", "--standard-model");
  arguments.forbid_together("--max-dim", "--standard-model");
  ModelChoice choice = {.max_dim = arguments.integer("--max-dim", 1, max_dimension).value_or(0),
                        .standard_model = arguments.has("--standard-model"),
                        .anomaly_free = arguments.has("--anomaly-free")};
  if (const auto text = arguments.text("--algebra")) {
    try {
      choice.algebra = parse_algebra(*text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--algebra, column {}: {}", error.column(), error.what()));
    }
  } else if (choice.max_dim == 0 && !choice.standard_model) {
    throw InputError("choose the algebras with --algebra A, --max-dim K or --standard-model");
  }
  return choice;
}

/// The diagrams wait in the queue until the reader needs more input, so that threads share them.
class ModelsCommand {
 public:
  explicit ModelsCommand(const Arguments& arguments)
      : queue_(model_choice(arguments), {.threads = arguments.threads(), .on_warning = warn_once}),
        format_(choose_format(arguments)),
        output_(arguments),
        inputs_(arguments, output_),
        only_counts_(arguments.has("--count")) {
    if (only_counts_) return;
    if (format_ != Format::text) {
      records_.emplace(output_, format_, model_columns());
    }
    keep_ = [](Model&& model, ModelPortion& portion) {
      (portion.text += to_string(model)) += '\n';
    };
  }

  Status run() {
    // Results on a terminal show the progress themselves.
    if (only_counts_ || !output_.is_terminal()) bar_.emplace();
    inputs_.catch_up = [this] { catch_up(); };
    queue_.with_threads([&] {
      inputs_.for_each_diagram([&](const Entry& entry) {
        queue_.add(entry.diagram);
        places_.push_back(entry.place);
      });
    });
    bar_.reset();
    if (only_counts_) output_.write_line(std::to_string(models_));
    output_.commit();
    summarize(fmt::format("{}; {}, from {}.", inputs_.tally("diagram"), counted(models_, "model"),
                          counted(with_a_model_, "diagram")));
    return inputs_.status();
  }

 private:
  void catch_up() {
    while (queue_.size() > 0) {
      for (const ModelPortion& portion : queue_.next_batch(keep_)) take(portion);
      if (!bar_) continue;
      bar_->show(
          fmt::format("{} done, {} so far", counted(done_, "diagram"), counted(models_, "model")));
    }
  }

  void take(const ModelPortion& portion) {
    write(portion);
    models_ += portion.count;
    has_a_model_ |= portion.count > 0;
    if (portion.error) {
      if (bar_) bar_->wipe();
      inputs_.refuse_queued(places_.front(), portion.error);
    }
    if (!portion.is_last) return;
    with_a_model_ += std::exchange(has_a_model_, false) ? 1 : 0;
    ++done_;
    places_.pop_front();
  }

  void write(const ModelPortion& portion) {
    if (portion.text.empty()) return;
    if (!records_) return output_.write(portion.text);
    const Value diagram = Value::text(to_string(*portion.diagram));
    for (std::size_t start = 0, stop = 0; start < portion.text.size(); start = stop + 1) {
      stop = portion.text.find('\n', start);
      records_->write(model_values(diagram, portion.text.substr(start, stop - start)));
    }
  }

  ModelQueue queue_;
  Format format_;
  Output output_;
  Inputs inputs_;
  bool only_counts_;
  std::optional<RecordWriter> records_;
  std::optional<ProgressBar> bar_;
  ModelQueue::Keep keep_;
  std::deque<Place> places_;
  bool has_a_model_ = false;
  std::uint64_t done_ = 0;
  std::uint64_t with_a_model_ = 0;
  std::uint64_t models_ = 0;
};

}  // namespace

Status run_models(const Arguments& arguments) {
  return ModelsCommand(arguments).run();
}

}  // namespace krajewski::cli
