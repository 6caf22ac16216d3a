// The fit of one model. It knows no hypothesis, and nothing of how the errors depend on each other.
//
// Every estimator here is least squares on some columns X̂, so that each estimate is a set of weights on the rows. With
// instruments, or att() or event(), X̂ is X less a part V of its special columns (estimators/weighting.h). The span, the
// leverages and the directions are then those of X̂, and the residuals are still y − Xβ̂.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fit/coding.h"

namespace manyreg {

// A combination c'β + constant of the coefficients. Its estimate is the constant plus scale · z'y for a unit vector z
// in the model's span, its direction, so its classical standard error is scale · σ̂.
struct Contrast {
  Vector onBasis;          // z = Q · onBasis + D (D'D)⁻ · onEffects
  SparseVector onEffects;  // empty unless it involves absorbed levels
  double estimate = 0;
  double scale = 0;
};

// Coefficients are numbered among those that are kept. y and the residuals are in multiples of `unit`.
class Fit {
 public:
  // `design.x` is X̂. `unexplained` is V times the root weights, and has no columns for least squares.
  explicit Fit(Design design, Matrix unexplained = {});

  [[nodiscard]] Index n() const { return space().rows(); }
  [[nodiscard]] Index m() const { return space().rank(); }
  [[nodiscard]] const Space& space() const { return solved_.space; }
  [[nodiscard]] const LeastSquares& solved() const { return solved_; }
  [[nodiscard]] const Vector& residuals() const { return isInstrumented() ? residuals_ : solved_.residuals; }
  [[nodiscard]] bool isInstrumented() const { return unexplained_.cols() > 0; }
  [[nodiscard]] double unit() const { return solved_.unit; }
  [[nodiscard]] bool isPerfect() const { return solved_.perfect; }
  // σ̂ = √(û'û / (n − m))
  [[nodiscard]] double sigma() const;
  // The model's constant as a unit vector; empty if it has none.
  [[nodiscard]] Vector constant() const;

  // What the model was built from, but for its dense columns.
  [[nodiscard]] const Design& design() const { return design_; }
  [[nodiscard]] const ModelNames& names() const { return design_.names; }
  [[nodiscard]] const std::shared_ptr<const Rows>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<Note>& notes() const { return design_.notes; }
  [[nodiscard]] const Coding& coding() const { return coding_; }
  [[nodiscard]] const std::vector<Index>& kept() const { return coding_.identification().kept; }
  [[nodiscard]] std::vector<std::string> coefficientNames() const;
  [[nodiscard]] std::vector<std::string> droppedNames() const;

  [[nodiscard]] Contrast contrast(const LinearForm& form) const;
  [[nodiscard]] Contrast coefficient(Index j) const { return contrast({{{static_cast<int>(j), 1}}, 0}); }
  // A combination such as "value - capital".
  [[nodiscard]] LinearForm form(std::string_view text, const Averages& averages = {}) const;
  [[nodiscard]] Contrast contrast(std::string_view text) const { return contrast(form(text)); }
  [[nodiscard]] Matrix directions(std::span<const Contrast> contrasts) const;

  // Xβ, for a vector X̂β of the span.
  [[nodiscard]] Vector lift(const Vector& v) const;

  // Coefficient j's column times the root weights, and the inner product of each such column with v.
  [[nodiscard]] Vector column(Index j) const;
  [[nodiscard]] Vector columnsTimes(const Vector& v) const;

  // The rank of the effects after the bar that are nested in some of these groups, less one for the constant; else
  // zero.
  [[nodiscard]] Index nestedRank(const std::vector<SharedGrouping>& clusters) const;
  // The sum of squares of y. As in R, it is about the mean only if the model has an intercept or effects.
  [[nodiscard]] double totalSquares() const;

  // The sum of squares of y about the effects after the bar; none without a bar.
  [[nodiscard]] std::optional<double> withinSquares() const;

 private:
  void checkDegreesOfFreedom() const;
  void remark();
  [[nodiscard]] Vector unexplainedPart(const Vector& coordinates) const;
  [[nodiscard]] Vector solveTransposed(const Vector& weights) const;

  Design design_;
  std::shared_ptr<const Rows> rows_;
  LeastSquares solved_;
  Matrix unexplained_;
  Vector residuals_;  // if instrumented
  Coding coding_;
  mutable std::optional<Matrix> inverseRows_;  // R⁻ᵀ, with each column times R's diagonal entry
};

}  // namespace manyreg
