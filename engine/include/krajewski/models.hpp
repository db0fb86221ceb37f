// Particle models: what one is, those of a diagram, and their physics. docs/models.md defines all.
#pragma once

#include <krajewski/run.hpp>

#include <complex>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace krajewski {

inline constexpr int max_summands = max_body;
inline constexpr int max_dimension = 1000;
inline constexpr int max_multiplets = 256;
inline constexpr int max_masses = 4096;
inline constexpr int max_copies = 1'000'000;

enum class Field : std::uint8_t { real, complex, quaternion };

/// The matrices with `size` rows over a field.
struct Summand {
  Field field = Field::complex;
  int size = 1;

  /// Of the fundamental representation.
  int dimension() const { return field == Field::quaternion ? 2 * size : size; }
  friend auto operator<=>(const Summand&, const Summand&) = default;
};

/// One summand for each index.
using Algebra = std::vector<Summand>;

/// A row or a column: an index from 1, and whether it has a '*'.
struct Factor {
  int index = 0;
  bool conjugate = false;
  friend auto operator<=>(const Factor&, const Factor&) = default;
};

struct Multiplet {
  std::string name;
  int chirality = 1;  ///< +1 for left-handed, -1 for right-handed.
  Factor row;
  Factor column;
  int copies = 1;
  friend auto operator<=>(const Multiplet&, const Multiplet&) = default;
};

/// Its ends are positions in the model's multiplets, from 0.
struct Mass {
  int from = 0;
  int to = 0;
  bool majorana = false;  ///< Whether it reaches the antiparticle of `to`.
  friend auto operator<=>(const Mass&, const Mass&) = default;
};

/// A model as it was written. It may break the axioms.
class Model {
 public:
  /// Drops the '*' on summands that are not complex. Throws InputError for a repeated name or
  /// mass, a mass between equal chiralities, or anything past the limits above.
  explicit Model(Algebra algebra, Ko ko = Ko::zero, std::vector<Multiplet> multiplets = {},
                 std::vector<Mass> masses = {});

  const Algebra& algebra() const { return algebra_; }
  Ko ko() const { return ko_; }
  const std::vector<Multiplet>& multiplets() const { return multiplets_; }
  const std::vector<Mass>& masses() const { return masses_; }

  friend bool operator==(const Model&, const Model&) = default;

 private:
  Algebra algebra_;
  Ko ko_;
  std::vector<Multiplet> multiplets_;
  std::vector<Mass> masses_;
};

/// Reads "C+H+M3(C)". Throws InputError.
Algebra parse_algebra(std::string_view text);
/// Reads one line such as "C+H: L+(1,2) e-(1,1*); L--e". Throws InputError.
Model parse_model(std::string_view line);
std::string to_string(const Summand& summand);
std::string to_string(const Algebra& algebra);
std::string to_string(const Model& model);

/// It counts copies, and ignores the stars.
Matrix multiplicity_matrix(const Model& model);

// The models of a diagram.

/// Exactly one of the first three chooses the algebras.
struct ModelChoice {
  Algebra algebra = {};         ///< For the indices of the diagram as it is written.
  int max_dim = 0;              ///< Every summand up to this dimension, on every index.
  bool standard_model = false;  ///< The models that extend the Standard Model.
  bool anomaly_free = false;    ///< Only those without a non-abelian anomaly.
};

/// One normal form for each class, in order. Throws InputError past the limits in docs/models.md.
std::vector<Model> models_of(const Diagram& diagram, const ModelChoice& choice);
/// Whether one of the diagram's models extends the Standard Model.
bool has_standard_model(const Diagram& diagram);
/// The one model of its class that lists print. Throws InputError unless it is a diagram's model.
Model normal_form(const Model& model);

/// The models of many diagrams, found on all threads in bounded memory. Add some thousand
/// diagrams, take their models, and add more. Progress is that of the diagrams added so far.
class ModelStream {
 public:
  struct Item {
    Diagram diagram;
    Model model;
  };

  explicit ModelStream(const ModelChoice& choice, const RunOptions& options = {});
  ~ModelStream();
  ModelStream(const ModelStream&) = delete;
  ModelStream& operator=(const ModelStream&) = delete;

  void add(Diagram diagram);
  /// The next model, or nothing when the added diagrams are used up. Throws as models_of() does,
  /// and then goes on with the next diagram.
  std::optional<Item> next();
  /// Uses up the added diagrams, and counts the models that next() would have given. If it throws,
  /// they are used up too.
  std::uint64_t count();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// The physics of one model.

/// An integer or a fraction of any size, such as "-2/3".
using Exact = std::string;
/// The basis of a space of charges: rows of coprime integers, with an entry for each multiplet.
using ChargeSpace = std::vector<std::vector<Exact>>;

/// A Higgs field, in the representation that a multiplet in this cell would have.
struct Scalar {
  Factor row;
  Factor column;
  std::vector<Mass> masses;
};

/// A multiplet written as left-handed, under su(3), su(2) and the hypercharge.
struct StandardFermion {
  int multiplet = 0;   ///< Its position in the model.
  std::string colour;  ///< "1", "3", "3bar", "6+3bar", "6bar+3" or "8+1".
  std::string weak;    ///< "1", "2" or "3+1".
  Exact hypercharge;
};

/// One way in which a model extends the Standard Model.
struct Extension {
  std::vector<StandardFermion> family;  ///< Q, u, d, L and e, in this order.
  std::vector<StandardFermion> further;
};

struct Report {
  std::vector<Mass> not_first_order;  ///< The masses that break the first-order condition.
  std::vector<int> not_orientable;    ///< The multiplets in cells that hold both chiralities.
  Exact det;
  std::vector<Mass> allowed_masses;
  std::vector<Scalar> scalars;

  struct Anomaly {
    int index = 0;           ///< Of the summand, from 1.
    bool is_witten = false;  ///< Else it is the cubic anomaly of su(k).
    std::int64_t sum = 0;

    bool vanishes() const { return is_witten ? sum % 2 == 0 : sum == 0; }
  };
  std::vector<Anomaly> anomalies;  ///< Those that the algebra can have.

  ChargeSpace charge_space;
  /// Nothing if the cubic was not solved.
  std::optional<std::vector<ChargeSpace>> hypercharges;
  /// The anomaly u(1)^3, as a polynomial in the coefficients t1, t2, … of charge_space's rows.
  std::string cubic;
  std::optional<Extension> standard_model;

  bool first_order() const { return not_first_order.empty(); }
  bool orientable() const { return not_orientable.empty(); }
  bool anomaly_free() const;
};

/// Throws RunError if the Standard Model test passes its work limit.
Report report_on(const Model& model);
/// "L--e", "nu--~nu"
std::string to_string(const Mass& mass, const Model& model);
/// "u(1) + su(2) + su(3) + u(1)"
std::string gauge_algebra(const Algebra& algebra);

enum class PageFormat : std::uint8_t { text, latex, html };
/// The whole report as text, or its table of multiplets as a `tabular` or a `<table>`.
std::string page(const Model& model, PageFormat format = PageFormat::text);

/// The finite spectral triple as sparse matrices. The basis has the multiplets in their order and
/// then their antiparticles; within each it runs over row, column and copy, the last fastest.
struct SpectralTriple {
  struct Entry {
    int row = 0;
    int column = 0;
    std::complex<double> value;  ///< Always a Gaussian integer, so it is exact.
  };
  using Operator = std::vector<Entry>;

  int dimension = 0;
  /// For each summand, the representation of a basis over the reals.
  std::vector<std::vector<Operator>> algebra;
  Operator real_structure;  ///< J is complex conjugation, followed by this matrix.
  Operator chirality;
  /// For each mass, a basis over the reals of the Dirac operators that it allows.
  std::vector<std::vector<Operator>> dirac;
};

/// Throws InputError if the matrices would have more than ten million entries that are not zero.
SpectralTriple spectral_triple(const Model& model);

}  // namespace krajewski
