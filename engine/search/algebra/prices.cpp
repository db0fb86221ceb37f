// A greedy search proposes the steps to a cheap certificate. It knows U only by a few of its
// vectors modulo 2^16, so it may misjudge a price, but it proves nothing: certify() repeats the
// best steps exactly. The constants here shape the top of the tree, so Plan::version depends on
// them.
#include "engine/search/algebra/prices.hpp"

#include "canon/classes/colouring.hpp"
#include "engine/simd/dispatch.hpp"

namespace krajewski::search {
namespace {

// Tuned on 7x7 and 8x8. The second arrow of a star adds no weight, so its subtree is larger.
// None may be 0, which stands for a piece that needs no branch.
constexpr int arrow_price = 4;
constexpr int extension_price = 4;
constexpr int second_arrow_price = 8;
constexpr int star_price = 4;

using Sample = std::array<std::uint16_t, max_body>;
constexpr int most_samples = 4;
constexpr int most_steps = 12;
constexpr int most_offers = max_body * (max_body + 1) / 2;

/// One more first step is tried for each such amount of the best price so far.
constexpr int price_of_a_try = 8;

constexpr auto factors = [] {
  std::array<std::uint16_t, max_body + most_steps + most_samples * max_body> table{};
  for (std::size_t k = 0; k < table.size(); ++k) table[k] = std::uint16_t(scramble(k) >> 40 | 1);
  return table;
}();

Sample combined(unsigned a, const Sample& x, unsigned b, const Sample& y) {
  Sample sum;
  for (int k = 0; k < max_body; ++k) sum[k] = std::uint16_t(a * x[k] + b * y[k]);
  return sum;
}

Labels labels_of(const Sample& sample) {
  Labels labels;
  for (int k = 0; k < max_body; ++k) labels[k] = std::uint8_t((sample[k] + 0x80) >> 8);
  return labels;
}

struct State {
  std::array<Sample, most_samples> samples;  ///< Vectors of U: one for each unit of the surplus.
  Labels in_w;
  int surplus;
  int length;
  std::array<Step, most_steps> steps;
};

struct Offer {
  int price;
  Step step;
};

class GreedySearch {
 public:
  template <class Int>
  GreedySearch(const Tableau<Int>& tableau, int size, const PriceList& prices)
      : size_(size), prices_(prices) {
    best_ = {{}, no_edges, std::min(tableau.corank, most_samples), 0, {}};
    inverse_[Edge::ground] = {};
    for (int index = 0; index < size; ++index) {
      std::copy_n(tableau.rows[index], max_body, inverse_[index].begin());
    }
    for (unsigned rest = tableau.dependent; rest != 0; rest &= rest - 1) {
      const int index = std::countr_zero(rest);
      for (int k = 0; k < best_.surplus; ++k) {
        best_.samples[k] =
            combined(1, best_.samples[k], factor(k, max_body + index), inverse_[index]);
      }
      inverse_[index] = {};
    }
    kernel_ = best_.samples[0];
    lowest_ = prices.total({no_edges, labels_of(kernel_)});
  }

  std::span<const Step> best_steps(int most_tries) {
    if (lowest_ == 0) return {};
    find_lifts();
    const State start = best_;
    std::array<Offer, most_offers> offers;
    const auto end = offers.begin() + list_offers(start, offers.data());
    for (int tries = 0; tries < most_tries && tries * price_of_a_try < lowest_; ++tries) {
      if (offers.begin() + tries == end) break;
      std::iter_swap(offers.begin() + tries, cheapest(offers.begin() + tries, end));
      descend(start, offers[tries]);
    }
    return {best_.steps.data(), std::size_t(best_.length)};
  }

 private:
  static unsigned factor(int sample, int number) { return factors[sample * max_body + number]; }
  static Offer* cheapest(Offer* begin, Offer* end) {
    return std::ranges::min_element(begin, end, {}, &Offer::price);
  }

  void descend(State state, Offer offer) {
    std::array<Offer, most_offers> offers;
    while (true) {
      take(state, offer.step);
      if (offer.price < lowest_) {
        lowest_ = offer.price;
        best_ = state;
      }
      if (lowest_ == 0 || state.length == most_steps) return;
      const int count = list_offers(state, offers.data());
      if (count == 0) return;
      offer = *cheapest(offers.data(), offers.data() + count);
    }
  }

  Sample sample_after(const State& state, Step step, int k) const {
    const Sample& sample = state.samples[k];
    const Edge edge = step.edge;
    if (step.kind == Step::widen) return sample;
    if (step.kind == Step::lift) {
      const Sample lifted = combined(1, inverse_[edge.a], -1U, inverse_[edge.b]);
      return combined(1, sample, factor(k, state.length), lifted);
    }
    const Sample& last = state.samples[state.surplus - 1];
    return combined(edge.difference(last), sample, -edge.difference(sample), last);
  }

  void take(State& state, Step step) const {
    const int surplus = state.surplus - (step.kind == Step::lift ? 0 : 1);
    for (int k = 0; k < surplus; ++k) state.samples[k] = sample_after(state, step, k);
    if (step.kind != Step::cut) state.in_w = joined(state.in_w, step.edge);
    state.surplus = surplus;
    state.steps[state.length++] = step;
  }

  /// An edge can be lifted if it is orthogonal to the kernel. That helps only if the new vector of
  /// U is orthogonal to the edge too.
  void find_lifts() {
    int count = 0;
    for (std::uint8_t a = 0; a < std::uint8_t(size_); ++a) {
      lifts_[count] = {a, Edge::ground};
      count += int((kernel_[a] | inverse_[a][a]) == 0);
      for (std::uint8_t b = 0; b < a; ++b) {
        const auto square = inverse_[a][a] + inverse_[b][b] - inverse_[a][b] - inverse_[b][a];
        lifts_[count] = {a, b};
        count += int(std::uint16_t((kernel_[a] ^ kernel_[b]) | square) == 0);
      }
    }
    lift_count_ = count;
  }

  Offer offer(const State& state, Step step) const {
    const Certificate guess{step.kind == Step::cut ? state.in_w : joined(state.in_w, step.edge),
                            labels_of(sample_after(state, step, 0))};
    return {prices_.total(guess), step};
  }

  /// Both stop early at a price of 0, and return the number of offers.
  int list_offers(const State& state, Offer* offers) const {
    std::array<Edge, most_offers + 1> open;
    int count = 0;
    for (const Edge edge : std::span(lifts_.data(), lift_count_)) {
      open[count] = edge;
      count += int(edge.difference(state.samples[0]) == 0) & int(!edge.lies_in(state.in_w));
    }
    for (int k = 0; k < count; ++k) {
      offers[k] = offer(state, {Step::lift, open[k]});
      if (offers[k].price == 0) return k + 1;
    }
    return state.surplus == 1 ? count : count + list_cuts_and_widenings(state, offers + count);
  }

  int list_cuts_and_widenings(const State& state, Offer* offers) const {
    const Sample& sample = state.samples[0];
    int count = 0;
    // The first index of each value stands for the rest in cuts, and the ground for the value 0.
    unsigned leaders = 1U << Edge::ground;
    for (int a = 0; a < size_; ++a) {
      unsigned equal = sample[a] == 0 ? 1U << Edge::ground : 0;
      for (int b = 0; b < a; ++b) equal |= unsigned(sample[b] == sample[a]) << b;
      const bool leads = equal == 0;
      for (unsigned rest = leads ? leaders : equal; rest != 0; rest &= rest - 1) {
        const Edge edge{std::uint8_t(a), std::uint8_t(std::countr_zero(rest))};
        if (!leads && (edge.difference(kernel_) == 0 || edge.lies_in(state.in_w))) continue;
        offers[count] = offer(state, {leads ? Step::cut : Step::widen, edge});
        if (offers[count++].price == 0) return count;
      }
      leaders |= unsigned(leads) << a;
    }
    return count;
  }

  int size_;
  const PriceList& prices_;
  std::array<Sample, max_body + 1> inverse_;
  Sample kernel_;
  std::array<Edge, most_offers + 1> lifts_;
  int lift_count_ = 0;
  State best_;
  int lowest_;
};

}  // namespace

BranchPrices::BranchPrices(const Partial& partial) {
  for (int k = 0; k < 16; ++k) {
    whole[k] = std::uint8_t(partial.is_lone(k) ? second_arrow_price : extension_price);
    stars[k] = std::uint8_t(star_price * ((k >> 2 & 1) + (k >> 3)));
  }
  whole[Piece::single] = arrow_price;
}

PriceList::PriceList() : branch_prices_(Partial(1, Ko::zero)) {
  if (use_vector_code()) kernels_ = price_kernels();
}

void PriceList::set(const Partial& partial, const PieceList& list) {
  list_ = &list;
  branch_prices_ = BranchPrices(partial);
  if (std::ssize(last_prices_) < list.size() + PieceList::padding) {
    last_prices_.resize(list.size() + PieceList::padding);
    columns_.resize(PriceKernels::columns * last_prices_.size());
  }
  if (kernels_ != nullptr) kernels_->split(list, branch_prices_, columns_.data());
}

int PriceList::total(const Certificate& certificate) const {
  if (kernels_ != nullptr) {
    return kernels_->price(columns_.data(), list_->size(), certificate, last_prices_.data());
  }
  int sum = 0;
  for (int k = 0; k < list_->size(); ++k) {
    last_prices_[k] = std::uint8_t(branch_prices_.price((*list_)[k], certificate));
    sum += last_prices_[k];
  }
  return sum;
}

template <class Int>
Certificate cheap_certificate(const Tableau<Int>& tableau, int size, const PriceList& prices,
                              int most_tries) {
  return certify(tableau, size, GreedySearch(tableau, size, prices).best_steps(most_tries));
}

template Certificate cheap_certificate(const NarrowTableau&, int, const PriceList&, int);
template Certificate cheap_certificate(const WideTableau&, int, const PriceList&, int);

}  // namespace krajewski::search
