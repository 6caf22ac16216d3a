// The robust t² = s² / V of draws that flip signs ε, for one restriction. unit_scores.h defines the other symbols.
//
// Unit g's score is own_g ε_g − cross_g c, where c = loadings' ε ends with s. V is the scores' sum of squares:
//   V = Σ own_g² ε_g² − 2 c'(cross' diag(own) ε) + c'(cross' cross) c.
// Flipping signs leaves the first term alone, and the rest needs only sums that are linear in the signs.
// Where V is a small part of the first term, the subtraction has lost digits, and the kernel gives NaN.
#include "bootstrap/signed_sums.h"
#include "bootstrap/wald_statistic.h"

namespace manyreg {
namespace {

constexpr double kSafeDifference = 1e-5;

// Its sums are c, and then cross' diag(own) ε.
Matrix linearParts(const UnitScores& units) {
  Matrix both(units.loadings.rows(), units.loadings.cols() + units.cross[0].cols());
  both.leftCols(units.loadings.cols()) = units.loadings;
  both.rightCols(units.cross[0].cols()) = units.own.col(0).asDiagonal() * units.cross[0];
  return both;
}

class SignTableKernel : public Kernel {
 public:
  SignTableKernel(const SignFlips& scheme, const UnitScores& units)
      : sums_(scheme, linearParts(units)),
        columns_(units.loadings.cols()),
        constant_(units.own.squaredNorm()),
        quadratic_(gram(units.cross[0])) {}

  Lanes run(Index firstDraw) override {
    const Batch sums = sums_.of(firstDraw);
    const Index projected = quadratic_.cols();
    Batch terms = -2 * sums.middleRows(columns_, projected);
    addProduct(terms, quadratic_, sums.topRows(projected));
    Lanes variance = constant_ + laneProducts(sums.topRows(projected), terms);
    for (double& value : variance) {
      if (!(value > kSafeDifference * constant_)) value = kNotANumber;
    }
    const Lanes tested = sums.row(columns_ - 1);
    return tested * tested.abs() / variance;
  }

 private:
  SignedSums sums_;
  Index columns_;
  double constant_;
  Matrix quadratic_;
};

}  // namespace

std::unique_ptr<Kernel> makeSignTableKernel(const SignFlips& scheme, const UnitScores& units) {
  return std::make_unique<SignTableKernel>(scheme, units);
}

}  // namespace manyreg
