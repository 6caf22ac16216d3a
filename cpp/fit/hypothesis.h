// A model's span, and the smaller span that r restrictions leave. With P and P̃ their projections, B = P − P̃ projects on
// the tested directions. Z is an orthonormal basis of those, so B = ZZ'. None of this depends on y.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fit/space.h"
#include "language/table.h"

namespace manyreg {

// A y, shifted so that the null is Rβ = 0.
struct Response {
  // û, or the restricted residuals ũ = û + By.
  [[nodiscard]] Vector residualsOf(bool restricted) const {
    return restricted ? Vector(residuals + tested) : residuals;
  }

  Vector residuals;  // û
  Vector tested;     // By = Zs, where s = Z'y
  Vector centred;    // y before the shift, less its mean if the model has a constant
  // For one restriction, how much û rises when the null value falls so far that s rises by 1. It is empty for least
  // squares, whose residuals do not depend on the null value.
  Vector drift{};
};

class Hypothesis {
 public:
  Hypothesis() = default;
  // `ordered` is the same space as `whole`, with Z as its last r columns.
  Hypothesis(Space whole, Space ordered, Index r);
  // For more tested levels than Z could hold.
  Hypothesis(Space whole, Space restricted);

  [[nodiscard]] Index n() const { return whole_.rows(); }
  [[nodiscard]] Index m() const { return whole_.rank(); }
  [[nodiscard]] Index r() const { return r_; }
  [[nodiscard]] Index d() const { return n() - m(); }

  [[nodiscard]] const Space& space(bool restricted) const { return restricted ? restricted_ : whole_; }
  // b = diag(B)
  [[nodiscard]] Vector testedLeverage() const;

  [[nodiscard]] bool hasDirections() const { return hasDirections_; }
  // The model's span; with directions, its last columns are Z.
  [[nodiscard]] const Space& ordered() const { return ordered_; }
  [[nodiscard]] Columns z() const { return ordered_.columns().rightCols(r_); }
  // s = Z'y
  [[nodiscard]] Vector coordinates(const Response& response) const;

  // Where nothing is absorbed, ordered().columns() is the dense basis Q = [Q₀ Z], which tuned kernels need.
  [[nodiscard]] bool isDense() const { return ordered_.isDense(); }
  // The number of columns of `dense`; none if that is past the limits.
  [[nodiscard]] std::optional<Index> denseWidth(const Grouping* clusters = nullptr) const;
  // The same hypothesis with its effects written out, as Space::writtenOut does it. It is made once.
  [[nodiscard]] const Hypothesis& dense(const Grouping* clusters = nullptr) const;

  [[nodiscard]] Response respond(Vector y) const;
  [[nodiscard]] double f(const Response& response) const;

  std::shared_ptr<const Rows> rows;  // of the table; null for a simulated design
  Vector constant;                   // the model's constant as a unit vector; empty if it has none

 private:
  Space whole_, ordered_, restricted_;
  Index r_ = 0;
  bool hasDirections_ = false;
  mutable std::shared_ptr<Hypothesis> dense_, denseWithinClusters_;
};

// A hypothesis, and the data's own response to it.
struct Posed {
  Hypothesis hypothesis;
  Response response;
};

// The hypothesis that the last r of these orthonormal columns have no part in y.
Hypothesis lastColumnsOf(Matrix q, Index r);

// "rows 3 and 7", as the table numbers them.
std::string nameRows(const Rows* rows, const std::vector<Index>& places);

// A statistic for one restriction carries the sign of s, so that it also serves one-sided tests.
inline double withSign(double statistic, const Vector& s) { return s.size() == 1 && s[0] < 0 ? -statistic : statistic; }

}  // namespace manyreg
