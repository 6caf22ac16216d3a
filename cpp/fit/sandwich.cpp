#include "fit/sandwich.h"

#include <cmath>

#include "common/errors.h"
#include "common/text.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr double kSingularPivot = 1e-12;
constexpr double kOnlyRounding = 1e-24;  // of a sum of squares

}  // namespace

Sandwich::Sandwich(const Basis& basis, const LeverageRule& rule) : basis_(basis), rule_(rule) {
  const double groups = real(basis.clusterCount);
  if (rule.clustered && basis.r >= basis.clusterCount) {
    throw Unavailable("With " + counted(groups, "cluster") + ", a cluster-robust statistic can test at most " +
                      counted(groups - 1, "restriction") + ", and the hypothesis has " + countText(real(basis.r)) +
                      ".");
  }
  directions_ = ResidualScaling(basis, rule).apply(basis.z());
  if (rule.clustered && rule.hc == 3) directions_ *= std::sqrt((groups - 1) / groups);
}

Matrix Sandwich::scores(const Vector& residuals) const {
  if (rule_.clustered) return clusterSums(basis_, residuals, directions_);
  return residuals.asDiagonal() * directions_;
}

double Sandwich::observed(const Response& response) const {
  const Vector residuals = response.residualsOf(basis_, rule_.restricted);
  const double wald = waldFromScores(response.tested, scores(residuals), residuals.squaredNorm());
  if (std::isfinite(wald)) return withSign(wald, response.tested);
  throw Unavailable(rule_.clustered ? "The cluster-robust covariance is singular: some tested combination has no "
                                      "variation between clusters, as when a cluster has its own coefficient."
                                    : "The robust covariance is singular: some tested combination rests only on rows "
                                      "with zero residuals, such as rows of leverage 1.");
}

double Sandwich::ofErrors(Vector u) const {
  const double scale = u.squaredNorm();
  const Vector coordinates = transposedTimes(basis_.q, u);
  const Vector tested = coordinates.tail(basis_.r);
  if (tested.squaredNorm() <= kOnlyRounding * scale) return 0;
  addTimes(u, basis_.q.leftCols(projected()), -coordinates.head(projected()));
  return withSign(waldFromScores(tested, scores(u), scale), tested);
}

double waldFromScores(const Vector& tested, const Matrix& scores, double scale) {
  Matrix covariance = scores.cols() == 1 ? Matrix::Constant(1, 1, scores.squaredNorm()) : gram(scores);
  if (covariance.diagonal().minCoeff() <= kOnlyRounding * scale) return kInfinity;
  return factorCholesky(covariance, kSingularPivot) ? solveLower(covariance, tested).squaredNorm() : kInfinity;
}

}  // namespace manyreg
