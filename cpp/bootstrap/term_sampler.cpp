#include <optional>
#include <utility>

#include "bootstrap/draw_scores.h"
#include "bootstrap/signed_sums.h"
#include "bootstrap/t_terms.h"

namespace manyreg {
namespace {

// With fewer units that count, a variance can nearly vanish, and must not be found by subtraction.
constexpr double kLeastUnitsForTables = 8;

// As in sign_table_kernel.cpp, a variance is Σ own² + c'w, where w = (cross' cross) c − 2 cross' diag(own) ε.
// Both c and w are linear in the signs, and in δ.
class TabledTerms {
 public:
  TabledTerms(const SignFlips& signs, const UnitScores& fixed, const UnitScores& moving)
      : columns_(fixed.loadings.cols()),
        projected_(fixed.cross[0].cols()),
        constants_{fixed.own.squaredNorm(), fixed.own.col(0).dot(moving.own.col(0)), moving.own.squaredNorm()},
        sums_(signs, linearParts(fixed, moving)) {}

  void compute(Index firstDraw, Index lanes, double* out) {
    const Matrix& sums = sums_.of(firstDraw);
    for (Index lane = 0; lane < lanes; ++lane, out += kTerms) {
      const double* fixed = &sums(0, lane);
      const double* moving = fixed + columns_ + projected_;
      const auto dot = [&](const double* c, const double* other) {
        return Eigen::Map<const Vector>(c, projected_).dot(Eigen::Map<const Vector>(other + columns_, projected_));
      };
      out[0] = fixed[columns_ - 1];
      out[1] = moving[columns_ - 1];
      out[2] = constants_[0] + dot(fixed, fixed);
      out[3] = constants_[1] + (dot(fixed, moving) + dot(moving, fixed)) / 2;
      out[4] = constants_[2] + dot(moving, moving);
    }
  }

 private:
  // The loadings of c and w, for each scale in turn.
  static Matrix linearParts(const UnitScores& fixed, const UnitScores& moving) {
    const Matrix& cross = fixed.cross[0];
    const Matrix quadratic = gram(cross);
    Matrix parts(cross.rows(), 2 * (fixed.loadings.cols() + cross.cols()));
    Index next = 0;
    for (const UnitScores* units : {&fixed, &moving}) {
      parts.middleCols(next, units->loadings.cols()) = units->loadings;
      next += units->loadings.cols();
      parts.middleCols(next, cross.cols()) =
          product(units->loadings.leftCols(cross.cols()), quadratic) - (2 * units->own.col(0)).asDiagonal() * cross;
      next += cross.cols();
    }
    return parts;
  }

  Index columns_, projected_;
  std::array<double, 3> constants_;
  SignedSums sums_;
};

class TermSampler : public Work {
 public:
  TermSampler(const Sandwich& sandwich, const Matrix& scales, std::unique_ptr<ErrorScheme> weights, Index draws)
      : weights_(std::move(weights)), draws_(draws) {
    const auto spreadOf = [&](Index column) {
      return Spread{sandwich.errors().clusters(), std::make_shared<const Vector>(scales.col(column)), draws};
    };
    std::optional<UnitScores> fixed = unitScoresOf(sandwich, spreadOf(0));
    if (!fixed) {
      fixed_ = projectedScores(*weights_, sandwich, spreadOf(0));
      moving_ = projectedScores(*weights_, sandwich, spreadOf(1));
      return;
    }
    UnitScores moving = unitScoresOf(sandwich, spreadOf(1)).value();
    const SignFlips* signs = signsWorthTables(*weights_, fixed->loadings.cols());
    if (signs != nullptr && effectiveCount(fixed->own.cwiseAbs2()) >= kLeastUnitsForTables) {
      tabled_.emplace(*signs, *fixed, moving);
    } else {
      fixed_ = linearScores(*weights_, std::move(*fixed));
      moving_ = linearScores(*weights_, std::move(moving));
    }
  }

  [[nodiscard]] Index units() const override { return draws_; }
  [[nodiscard]] Index width() const override { return kTerms; }
  [[nodiscard]] Index grain() const override { return kLanes; }

  void run(Index first, Index count, double* out) override {
    for (Index done = 0; done < count; done += kLanes) {
      const Index lanes = std::min(kLanes, count - done);
      if (tabled_) {
        tabled_->compute(first + done, lanes, out + done * kTerms);
      } else {
        Eigen::Map<Matrix>(out + done * kTerms, kTerms, lanes) = termsFromScores(first + done).leftCols(lanes);
      }
    }
  }

 private:
  Batch termsFromScores(Index firstDraw) {
    Batch terms = Batch::Zero(kTerms, kLanes);
    terms.row(0) = fixed_->start(firstDraw).bottomRows<1>();
    terms.row(1) = moving_->start(firstDraw).bottomRows<1>();
    std::vector<Batch> fixed(1);
    std::vector<Batch> moving(1);
    for (double sign = fixed_->next(fixed); sign != 0; sign = fixed_->next(fixed)) {
      moving_->next(moving);
      terms.row(2).array() += sign * laneSquares(fixed[0]);
      terms.row(3).array() += sign * laneProducts(fixed[0], moving[0]);
      terms.row(4).array() += sign * laneSquares(moving[0]);
    }
    return terms;
  }

  std::unique_ptr<ErrorScheme> weights_;
  Index draws_;
  std::optional<TabledTerms> tabled_;
  std::unique_ptr<DrawScores> fixed_, moving_;
};

}  // namespace

std::unique_ptr<Work> makeTermSampler(const Sandwich& sandwich, const Matrix& scales, const std::string& law,
                                      const Draws& draws) {
  const Index units = sandwich.errors().drawUnits(scales.rows());
  return std::make_unique<TermSampler>(sandwich, scales, makeWildErrors(law, Vector::Ones(units), draws),
                                       wildDrawCount(law, units, draws.count));
}

}  // namespace manyreg
