#include <optional>
#include <utility>

#include "bootstrap/intervals/t_terms.h"
#include "bootstrap/kernels/flipped_variance.h"
#include "bootstrap/kernels/score_batches.h"

namespace manyreg {
namespace {

// The scores of the draws at one scale, by sign tables where those pay, and in any case by a way that always serves.
struct Scores {
  Scores(const ErrorScheme& weights, const RobustWald& robust, const Vector& scale, Index draws) {
    const Spread spread{robust.errors().clusters(), std::make_shared<const Vector>(scale), draws};
    std::optional<ScoreLoadings> units = scoreLoadingsOf(robust, spread);
    if (units) tabled = FlippedVariance::ofClusters(weights, *units);
    if (spread.clusters == nullptr) tabled = FlippedVariance::ofRows(weights, robust, scale);
    general = units ? linearScores(weights, std::move(*units)) : projectedScores(weights, robust, spread);
  }

  std::unique_ptr<FlippedVariance> tabled;
  std::unique_ptr<ScoreBatches> general;
};

class TermSampler : public Work {
 public:
  TermSampler(const RobustWald& robust, const Matrix& scales, std::unique_ptr<ErrorScheme> weights, Index draws)
      : weights_(std::move(weights)),
        draws_(draws),
        fixed_(*weights_, robust, scales.col(0), draws),
        moving_(*weights_, robust, scales.col(1), draws) {
    if (!fixed_.tabled) return;
    const Vector& fixed = fixed_.tabled->own();
    const Vector& moving = moving_.tabled->own();
    constants_ = {fixed.squaredNorm(), fixed.dot(moving), moving.squaredNorm()};
  }

  [[nodiscard]] Index units() const override { return draws_; }
  [[nodiscard]] Index width() const override { return kTerms; }
  [[nodiscard]] Index grain() const override { return kLanes; }

  void run(Index first, Index count, double* out) override {
    for (Index done = 0; done < count; done += kLanes) {
      const Index lanes = std::min(kLanes, count - done);
      if (fixed_.tabled && setFromTables(first + done, lanes, out + done * kTerms)) continue;
      Eigen::Map<Matrix>(out + done * kTerms, kTerms, lanes) = termsFromScores(first + done).leftCols(lanes);
    }
  }

 private:
  // False if the subtraction is unsafe in some draw, at some δ.
  bool setFromTables(Index firstDraw, Index lanes, double* out) const {
    FlippedVariance& fixed = *fixed_.tabled;
    FlippedVariance& moving = *moving_.tabled;
    fixed.draw(firstDraw);
    moving.draw(firstDraw);
    for (Index lane = 0; lane < lanes; ++lane, out += kTerms) {
      out[0] = fixed.s(lane);
      out[1] = moving.s(lane);
      out[2] = constants_[0] + fixed.productWith(fixed, lane);
      out[3] = constants_[1] + (fixed.productWith(moving, lane) + moving.productWith(fixed, lane)) / 2;
      out[4] = constants_[2] + moving.productWith(moving, lane);
      const double atZero = out[2] - kSafeDifference * constants_[0];
      const double farAway = out[4] - kSafeDifference * constants_[2];
      if (!(atZero > 0 && atZero * farAway >= square(out[3]))) return false;
    }
    return true;
  }

  [[nodiscard]] Batch termsFromScores(Index firstDraw) const {
    Batch terms = Batch::Zero(kTerms, kLanes);
    terms.row(0) = fixed_.general->start(firstDraw).bottomRows<1>();
    terms.row(1) = moving_.general->start(firstDraw).bottomRows<1>();
    std::vector<Batch> fixed(1);
    std::vector<Batch> moving(1);
    for (double sign = fixed_.general->next(fixed); sign != 0; sign = fixed_.general->next(fixed)) {
      moving_.general->next(moving);
      terms.row(2).array() += sign * laneSquares(fixed[0]);
      terms.row(3).array() += sign * laneProducts(fixed[0], moving[0]);
      terms.row(4).array() += sign * laneSquares(moving[0]);
    }
    return terms;
  }

  std::unique_ptr<ErrorScheme> weights_;
  Index draws_;
  Scores fixed_, moving_;
  std::array<double, 3> constants_{};  // the parts of c, e and f that signs do not change
};

}  // namespace

std::unique_ptr<Work> makeTermSampler(const RobustWald& robust, const Matrix& scales, const std::string& law,
                                      const Draws& draws) {
  const Index units = robust.errors().units().count(scales.rows());
  return std::make_unique<TermSampler>(robust, scales, makeWildErrors(law, Vector::Ones(units), draws),
                                       wildDrawCount(law, units, draws.count));
}

}  // namespace manyreg
