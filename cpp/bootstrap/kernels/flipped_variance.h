// The robust variance V of one restriction, for draws that flip signs ε. score_loadings.h defines the other symbols.
//
// Unit g's score is own_g ε_g − cross_g c, where c = loadings' ε ends with s. V is the scores' sum of squares:
//   V = Σ own_g² ε_g² + c'w,   w = (cross' cross) c − 2 cross' diag(own) ε.
// Flipping signs leaves the first term alone, and c and w are linear in the signs.
#pragma once

#include <memory>

#include "bootstrap/kernels/score_loadings.h"
#include "bootstrap/kernels/sign_tables.h"

namespace manyreg {

// Where V is below this part of its first term, the subtraction has lost too many digits.
constexpr double kSafeDifference = 1e-5;

class FlippedVariance {
 public:
  // Each gives null unless the scheme flips signs and this way pays. The scheme and the sandwich must outlive it.
  static std::unique_ptr<FlippedVariance> ofRows(const ErrorScheme& scheme, const RobustWald& robust,
                                                 const Vector& scale);
  static std::unique_ptr<FlippedVariance> ofClusters(const ErrorScheme& scheme, const ScoreLoadings& units);

  [[nodiscard]] const Vector& own() const { return own_; }

  // Computes c and w for a batch of draws.
  void draw(Index firstDraw);
  [[nodiscard]] double s(Index lane) const { return sums_(columns_ - 1, lane); }
  // c'w, where w is that of `other`.
  [[nodiscard]] double productWith(const FlippedVariance& other, Index lane) const {
    return sums_.col(lane).head(projected_).dot(other.sums_.col(lane).segment(columns_, projected_));
  }

 private:
  Index columns_ = 0, projected_ = 0;  // the lengths of c and of w
  Vector own_;
  Matrix held_;       // the clusters' loadings of c and w
  Matrix quadratic_;  // cross' cross, where the loadings of w lack that part
  std::unique_ptr<SignTables> summer_;
  Matrix sums_;
};

}  // namespace manyreg
