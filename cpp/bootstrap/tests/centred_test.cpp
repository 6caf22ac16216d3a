// The centred wild bootstrap. With C and Γ as in covariance/centring.h, its statistic is
//   T / (σ̃² √(2‖C‖²)),   where T = y'Cy = s's − ũ'Γũ and σ̃² = ũ'ũ / (d + r).
// A draw multiplies each row's or cluster's M̃_gg^(−½) ũ_g by a weight, and gets the same statistic with the same Γ.
#include <cmath>
#include <optional>
#include <utility>

#include "bootstrap/schemes/spread.h"
#include "bootstrap/schemes/wild_errors.h"
#include "bootstrap/tests/bootstrap_test.h"
#include "common/text.h"
#include "covariance/centring.h"
#include "covariance/leverage_rule.h"

namespace manyreg {
namespace {

constexpr double kTolerance = 1e-9;
constexpr double kSafeRemainder = 1e-6;

// What turns T / ũ'ũ into the statistic.
double normalizer(const Hypothesis& hypothesis, double squaredNorm, bool hasClusters) {
  if (testableShare(hypothesis, squaredNorm) >= kLeastTestableShare)
    return real(hypothesis.d() + hypothesis.r()) / std::sqrt(2 * squaredNorm);
  throw Unavailable(std::string(hasClusters ? "Errors that are correlated within clusters" : "Unequal variances") +
                    " can mimic almost all of what this hypothesis would change, so nothing is left to test.");
}

class RowKernel : public Kernel {
 public:
  RowKernel(const ErrorScheme& scheme, const Hypothesis& hypothesis, const Vector& g, double normalizer)
      : rows_(scheme), hypothesis_(hypothesis), g_(g), normalizer_(normalizer), onModel_(hypothesis.ordered(), kLanes) {
    if (!hypothesis.hasDirections()) onRestricted_.emplace(hypothesis.space(true), kLanes);
  }

  Lanes run(Index firstDraw) override {
    onModel_.start();
    if (onRestricted_) onRestricted_->start();
    rows_.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
      onModel_.add(row, blockOf(errors));
      if (onRestricted_) onRestricted_->add(row, blockOf(errors));
    });
    const Lanes inside = onModel_.finish();
    Lanes t = onRestricted_ ? inside - onRestricted_->finish().array()
                            : laneSquares(onModel_.coordinates().bottomRows(hypothesis_.r()));
    Lanes squares = Lanes::Zero();
    rows_.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
      residualsOf(onRestricted_ ? *onRestricted_ : onModel_, row, errors, onRestricted_ ? 0 : hypothesis_.r(),
                  residuals_);
      weighted_ = g_.segment(row, errors.rows()).asDiagonal() * residuals_;
      squares += laneSquares(residuals_);
      t -= laneProducts(weighted_, residuals_);
    });
    return (squares > kSafeRemainder * inside).select(normalizer_ * t / squares, kNotANumber);
  }

 private:
  BatchRows rows_;
  const Hypothesis& hypothesis_;
  const Vector& g_;
  double normalizer_;
  Projection onModel_;
  std::optional<Projection> onRestricted_;
  Batch residuals_, weighted_;
};

// A draw ε_g w_g has the coordinates c = Q₀'w ε and s = Z'w ε, sums over the clusters. Its ũ_g is ε_g w_g − Q₀_g c, so
//   T = s's − Σ ε_g² w_g'Γ_g w_g + c'(2 Σ ε_g Q₀_g'Γ_g w_g − Q₀'ΓQ₀ c)   and   ũ'ũ = Σ ε_g² w_g'w_g − c'c.
struct ClusterForms {
  ClusterForms(const Hypothesis& dense, const ClusterCentring& centring, const Spread& spread, double normalizer)
      : controls(centring.middle.cols()), normalizer(normalizer) {
    const Columns q = dense.ordered().columns();
    linear.resize(spread.clusters->count, q.cols() + controls);
    linear.leftCols(q.cols()) = groupSums(spread.clusters, *spread.scale, q);
    linear.rightCols(controls) = -product(linear.leftCols(controls), centring.middle);
    squared.resize(linear.rows(), 2);
    for (Index g = 0; g < linear.rows(); ++g) {
      const ClusterCentring::Block& block = centring.blocks[g];
      const Vector w = gatherRows(*spread.scale, centring.rowsOf[g]);
      const Vector inBasis = transposedTimes(block.basis, w);
      const Vector image = times(block.gamma, inBasis);
      linear.row(g).tail(controls) +=
          2 * transposedTimes(centring.controls.middleRows(block.first, image.size()), image);
      squared(g, 0) = inBasis.dot(image);
      squared(g, 1) = w.squaredNorm();
    }
  }

  // From one draw's linear'ε and squared'ε².
  [[nodiscard]] double statistic(const Vector& sums, double centring, double whole) const {
    const auto c = sums.head(controls);
    const double squares = whole - c.squaredNorm();
    if (!(squares > 1e-12 * whole)) return 0;
    return normalizer *
           (sums.segment(controls, sums.size() - 2 * controls).squaredNorm() - centring + c.dot(sums.tail(controls))) /
           squares;
  }

  Index controls;
  double normalizer;
  Matrix linear;   // the loadings of c, of s, and of the bracket in T
  Matrix squared;  // w_g'Γ_g w_g and w_g'w_g
};

class ClusterKernel : public Kernel {
 public:
  ClusterKernel(const ErrorScheme& scheme, const ClusterForms& forms) : rows_(scheme), forms_(forms) {}

  Lanes run(Index firstDraw) override {
    const Batch sums = rows_.project(firstDraw, forms_.linear);
    Batch ofSquares = Batch::Zero(2, kLanes);
    rows_.forEach(firstDraw, [&](Index first, const BatchRows::Rows& weights) {
      const Batch squares = weights.cwiseAbs2();
      addProduct(ofSquares, forms_.squared.middleRows(first, weights.rows()).transpose(), squares);
    });
    Lanes values;
    for (Index lane = 0; lane < kLanes; ++lane)
      values[lane] = forms_.statistic(sums.col(lane), ofSquares(0, lane), ofSquares(1, lane));
    return values;
  }

 private:
  BatchRows rows_;
  const ClusterForms& forms_;
};

class CentredTest : public BootstrapTest {
 public:
  CentredTest(std::string law, const Setting& setting)
      : BootstrapTest(Tail::kPlain),
        law_(std::move(law)),
        errors_(setting.errors),
        hypothesis_(errors_.clusters() != nullptr ? setting.hypothesis.dense(errors_.clusters()) : setting.hypothesis) {
    if (errors_.clusters() != nullptr) {
      normalizer_ =
          normalizer(hypothesis_, ofClusters_.emplace(hypothesis_, *errors_.clusters(), kTolerance).squaredNorm, true);
    } else {
      normalizer_ = normalizer(hypothesis_, ofRows_.emplace(hypothesis_, kTolerance).squaredNorm, false);
    }
  }

  [[nodiscard]] double observed(const Response& response) const override {
    const Vector restricted = response.residualsOf(true);
    double t = response.tested.squaredNorm();
    if (ofRows_) t -= ofRows_->g.dot(restricted.cwiseAbs2());
    for (Index g = 0; ofClusters_ && g < sizeOf(ofClusters_->blocks); ++g) {
      const ClusterCentring::Block& block = ofClusters_->blocks[g];
      const Vector inBasis = transposedTimes(block.basis, gatherRows(restricted, ofClusters_->rowsOf[g]));
      t -= inBasis.dot(times(block.gamma, inBasis));
    }
    return restricted.isZero(0) ? 0 : normalizer_ * t / restricted.squaredNorm();
  }

  [[nodiscard]] std::unique_ptr<Work> sampler(const Response& response, const Draws& draws,
                                              double observed) const override {
    return wildSampler(law_, scaleOf(response.residualsOf(true)), errors_.clusters(), draws, observed,
                       [this](const Spread& spread) { return ofRows_ ? rowStatistic() : clusterStatistic(spread); });
  }

 private:
  [[nodiscard]] bool isEnumerated(Index draws) const override {
    return enumerates(law_, errors_.units().count(hypothesis_.n()), draws);
  }

  // M̃_gg^(−½) ũ_g. Outside a cluster's basis V, M̃_gg is the identity on everything that a residual can hold.
  [[nodiscard]] Vector scaleOf(Vector restricted) const {
    if (ofRows_) return ResidualScaling(hypothesis_.space(true), {}, 2).apply(restricted);
    for (Index g = 0; g < sizeOf(ofClusters_->blocks); ++g) {
      const ClusterCentring::Block& block = ofClusters_->blocks[g];
      const std::span<const int> rows = ofClusters_->rowsOf[g];
      const Vector gains = (1 - block.leverages.array()).sqrt().inverse() - 1;
      const Vector added =
          times(block.basis, gains.cwiseProduct(transposedTimes(block.basis, gatherRows(restricted, rows))));
      for (Index i = 0; i < added.size(); ++i) restricted[rows[i]] += added[i];
    }
    return restricted;
  }

  [[nodiscard]] Statistic rowStatistic() const {
    return {[this](const Vector& u) { return observed(hypothesis_.respond(u)); },
            [this](const ErrorScheme& scheme, double) {
              return std::make_unique<RowKernel>(scheme, hypothesis_, ofRows_->g, normalizer_);
            }};
  }

  // The direct form keeps the forms alive for the kernel.
  [[nodiscard]] Statistic clusterStatistic(const Spread& spread) const {
    const auto forms = std::make_shared<const ClusterForms>(hypothesis_, *ofClusters_, spread, normalizer_);
    return {[forms](const Vector& weights) {
              const Vector ofSquares = transposedTimes(forms->squared, weights.cwiseAbs2());
              return forms->statistic(transposedTimes(forms->linear, weights), ofSquares[0], ofSquares[1]);
            },
            [forms](const ErrorScheme& scheme, double) { return std::make_unique<ClusterKernel>(scheme, *forms); }};
  }

  std::string law_;
  ErrorStructure errors_;
  const Hypothesis& hypothesis_;
  std::optional<RowCentring> ofRows_;
  std::optional<ClusterCentring> ofClusters_;
  double normalizer_ = 0;
};

}  // namespace

TestPlan planCentredTest(const Method& method, const Setting& setting) {
  if (method.method != "wild-centred") return std::nullopt;
  requireLeverages(setting.hypothesis.space(false));
  const Hypothesis& hypothesis = setting.hypothesis;
  const Setting used = setting.forDraws(method);
  Cost cost{RowCentring::cost(hypothesis), 2 * projectionCost(hypothesis), wildDrawCost(used, 0)};
  const Grouping* clusters = used.errors.clusters();
  if (clusters != nullptr) {
    cost.setUp = ClusterCentring::cost(hypothesis, *clusters);
    cost.perDraw = 4 * real(clusters->count) * real(hypothesis.denseWidth(clusters).value_or(0) + 4);
  }
  if (cost.setUp > kMostSetUp) {
    throw Unavailable("Centring the statistic" + std::string(clusters != nullptr ? " within clusters" : "") +
                      " is too large a task for " + counted(real(hypothesis.n()), "row") + " and " +
                      counted(real(hypothesis.m()), "coefficient") + ".");
  }
  return Plan<Test>{cost, [used, law = method.weights] { return std::make_unique<CentredTest>(law, used); }, true};
}

}  // namespace manyreg
