// What every method works from: an orthonormal basis Q = [Q₀ Z], and a response in that basis.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/table.h"
#include "numeric/matrix.h"

namespace manyreg {

// A row with 1 − h below this is fitted exactly.
constexpr double kFullLeverage = 1e-10;

// Q₀ spans the restricted model, and Z the r tested directions. It does not depend on y.
struct Basis {
  [[nodiscard]] Index n() const { return q.rows(); }
  [[nodiscard]] Index m() const { return q.cols(); }
  [[nodiscard]] Index d() const { return n() - m(); }
  [[nodiscard]] auto z() const { return q.rightCols(r); }
  [[nodiscard]] bool clustered() const { return clusterCount > 0; }

  // The columns, and the leverages, of the restricted model or of the whole one.
  [[nodiscard]] Index width(bool restricted) const { return restricted ? m() - r : m(); }
  [[nodiscard]] const Vector& leverages(bool restricted) const { return restricted ? restrictedLeverage : leverage; }

  // The same span, with the unit vector Q·direction as its only tested direction.
  [[nodiscard]] Basis focusedOn(const Vector& direction) const;

  // "rows 3 and 7", as the table numbers them.
  [[nodiscard]] std::string nameRows(const std::vector<Index>& places) const;

  Matrix q;
  Index r = 0;
  Vector leverage;
  Vector restrictedLeverage;
  Rows rows;                  // of the table; empty for a simulated design
  std::vector<int> clusters;  // each row's, from 0
  Index clusterCount = 0;
  Vector constant;                     // the model's constant as a unit vector; empty if it has none
  std::optional<double> fourthPowers;  // Σ P̃_st⁴ over s ≠ t, once Calhoun's correction has needed it
};

// Sets the leverages.
Basis makeBasis(Matrix q, Index r);

// The rows of `a`, each times its factor, summed within each cluster.
Matrix clusterSums(const Basis& basis, const Vector& factors, const Columns& a);

// y is shifted so that the null is Rβ = 0.
struct Response {
  [[nodiscard]] Vector residualsOf(const Basis& basis, bool restricted) const;
  [[nodiscard]] double f(const Basis& basis) const;

  Vector residuals;  // û
  Vector tested;     // s = Z'y
  Vector centred;    // y before the shift, less its mean if the model has a constant
};

Response makeResponse(const Basis& basis, Vector y);

// A statistic for one restriction carries the sign of s, so that it also serves one-sided tests.
inline double withSign(double statistic, const Vector& tested) {
  return tested.size() == 1 && tested[0] < 0 ? -statistic : statistic;
}

}  // namespace manyreg
