// Inverts the wild test. At a null value `offset` from the estimate, s = δ = −offset and ũ = û + δz. The draws' scale
// is linear in δ, so t and each t* have the form (a + bδ) / √(c + 2eδ + fδ²), and one set of draws serves every δ.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "bootstrap/bootstrap_interval.h"
#include "bootstrap/bootstrap_test.h"
#include "bootstrap/unit_scores.h"
#include "bootstrap/wild_errors.h"

namespace manyreg {
namespace {

constexpr Index kTerms = 5;
constexpr int kGridSteps = 150;    // on each side of the estimate
constexpr double kFarthest = 1e7;  // standard errors; what holds there is taken to hold beyond
constexpr int kCurveSteps = 120;

double signedSquareAt(const double* terms, double delta) {
  const double numerator = terms[0] + terms[1] * delta;
  const double variance = terms[2] + delta * (2 * terms[3] + delta * terms[4]);
  return numerator * std::abs(numerator) / std::max(variance, 1e-300);
}

class TermSampler : public Work {
 public:
  TermSampler(const Sandwich& sandwich, const Matrix& scales, std::unique_ptr<ErrorScheme> weights, Index draws)
      : fixed_(sandwich, scales.col(0)),
        moving_(sandwich, scales.col(1)),
        weights_(std::move(weights)),
        rows_(*weights_),
        draws_(draws) {}

  [[nodiscard]] Index units() const override { return draws_; }
  [[nodiscard]] Index width() const override { return kTerms; }
  [[nodiscard]] Index grain() const override { return kLanes; }

  void run(Index first, Index count, double* out) override {
    for (Index done = 0; done < count; done += kLanes) {
      const Index lanes = std::min(kLanes, count - done);
      Eigen::Map<Matrix>(out + done * kTerms, kTerms, lanes) = termsOfBatch(first + done).leftCols(lanes);
    }
  }

 private:
  Batch termsOfBatch(Index firstDraw) {
    const Batch fixedCoordinates = rows_.project(firstDraw, fixed_.loadings());
    const Batch movingCoordinates = rows_.project(firstDraw, moving_.loadings());
    Batch terms = Batch::Zero(kTerms, kLanes);
    terms.row(0) = fixedCoordinates.bottomRows<1>();
    terms.row(1) = movingCoordinates.bottomRows<1>();
    Batch fixedScores;
    Batch movingScores;
    rows_.forEach(firstDraw, [&](Index first, const BatchRows::Rows& weights) {
      fixed_.compute(0, first, weights, fixedCoordinates, fixedScores);
      moving_.compute(0, first, weights, movingCoordinates, movingScores);
      terms.row(2).array() += laneSquares(fixedScores);
      terms.row(3).array() += laneProducts(fixedScores, movingScores);
      terms.row(4).array() += laneSquares(movingScores);
    });
    return terms;
  }

  UnitScores fixed_;
  UnitScores moving_;
  std::unique_ptr<ErrorScheme> weights_;
  BatchRows rows_;
  Index draws_;
};

// The test's p-value as a function of the offset.
class PValueCurve {
 public:
  PValueCurve(const Sandwich& sandwich, const Response& response, Results draws, Tail tail)
      : draws_(draws), tail_(tail) {
    const Vector fixed = sandwich.scores(response.residuals);
    const Vector moving = sandwich.scores(sandwich.basis().z()) * (sandwich.rule().restricted ? 1 : 0);
    observed_ = {0, 1, fixed.squaredNorm(), fixed.dot(moving), moving.squaredNorm()};
    if (!(observed_[2] > 1e-24 * response.residuals.squaredNorm()))
      throw Unavailable("The robust standard error is zero.");
  }

  [[nodiscard]] double standardError() const { return std::sqrt(observed_[2]); }

  double operator()(double offset) const {
    Exceedances counts(reported(signedSquareAt(observed_.data(), -offset), tail_));
    for (std::size_t at = 0; at < draws_.size(); at += kTerms)
      counts.add(reported(signedSquareAt(&draws_[at], -offset), tail_));
    return counts.pValue(tail_);
  }

 private:
  std::array<double, kTerms> observed_{};
  Results draws_;
  Tail tail_;
};

// Even in the angle, so it is fine near the estimate and still reaches the limits.
double gridOffset(int step) {
  if (std::abs(step) == kGridSteps) return step > 0 ? kFarthest : -kFarthest;
  return 3 * std::tan(std::numbers::pi / 2 * step / kGridSteps);
}

// The last accepted offset between an accepted and a rejected one.
double findFlip(const PValueCurve& pValue, double alpha, double accepted, double rejected) {
  while (std::abs(accepted - rejected) > 1e-11 * (std::abs(accepted) + pValue.standardError())) {
    const double middle = (accepted + rejected) / 2;
    (pValue(middle) >= alpha ? accepted : rejected) = middle;
  }
  return accepted;
}

std::vector<Piece> acceptedPieces(const PValueCurve& pValue, double alpha) {
  std::vector<Piece> pieces;
  bool inside = false;
  for (int step = -kGridSteps; step <= kGridSteps; ++step) {
    const double offset = gridOffset(step) * pValue.standardError();
    if ((pValue(offset) >= alpha) == inside) continue;
    inside = !inside;
    const double before = gridOffset(std::max(step - 1, -kGridSteps)) * pValue.standardError();
    if (inside) {
      pieces.push_back({step == -kGridSteps ? -kInfinity : findFlip(pValue, alpha, offset, before), kInfinity});
    } else {
      pieces.back().upper = findFlip(pValue, alpha, before, offset);
    }
  }
  return pieces;
}

std::vector<CurvePoint> curveAround(const std::vector<Piece>& pieces, const PValueCurve& pValue) {
  double reach = 3 * pValue.standardError();
  for (const Piece& piece : pieces) {
    for (const double end : {piece.lower, piece.upper}) {
      reach = std::max(reach, std::isinf(end) ? 6 * pValue.standardError() : 1.4 * std::abs(end));
    }
  }
  std::vector<CurvePoint> curve;
  for (int step = 0; step <= kCurveSteps; ++step) {
    const double offset = reach * (2.0 * step / kCurveSteps - 1);
    curve.push_back({offset, pValue(offset)});
  }
  return curve;
}

class InvertedInterval : public Interval {
 public:
  InvertedInterval(const Method& method, const Basis& basis)
      : method_(method), sandwich_(basis, {method.hc, method.restricted(), basis.clustered()}) {}

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws& draws) const override {
    const Basis& basis = sandwich_.basis();
    Matrix residuals(basis.n(), 2);
    residuals.col(0) = response.residuals;
    residuals.col(1) = basis.z() * (method_.imposeNull ? 1 : 0);
    const Index units = wildUnits(basis);
    return std::make_unique<TermSampler>(sandwich_,
                                         ResidualScaling(basis, transformOf(method_, basis)).apply(residuals),
                                         makeWildErrors(method_.weights, Vector::Ones(units), draws),
                                         wildDrawCount(method_.weights, units, draws.count));
  }

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results results, double alpha) const override {
    const PValueCurve pValue(sandwich_, response, results, tailNamed(method_.tail));
    const std::vector<Piece> pieces = acceptedPieces(pValue, alpha);
    if (pieces.empty())
      throw Unavailable("The test rejects every value that was tried. Use a smaller α or more draws.");
    return {pieces, curveAround(pieces, pValue)};
  }

  [[nodiscard]] bool covers(const Response& response, Results results, double alpha, double offset) const override {
    return PValueCurve(sandwich_, response, results, tailNamed(method_.tail))(offset) >= alpha;
  }

 private:
  Method method_;
  Sandwich sandwich_;
};

}  // namespace

std::unique_ptr<Interval> makeInvertedInterval(const Method& method, const Basis& basis) {
  if (method.method != "wild-inversion") return nullptr;
  return std::make_unique<InvertedInterval>(method, basis);
}

}  // namespace manyreg
