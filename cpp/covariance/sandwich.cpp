#include "covariance/sandwich.h"

#include <algorithm>
#include <cmath>
#include <utility>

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

const char* whySingular(ErrorStructure::Kind kind) {
  if (kind == ErrorStructure::kTwoWay) {
    return "The two-way covariance is singular or negative for some tested combination, as when the clusters are few. "
           "Cluster by one column.";
  }
  if (kind == ErrorStructure::kClustered) {
    return "The cluster-robust covariance is singular: some tested combination has no variation between clusters, as "
           "when a cluster has its own coefficient.";
  }
  if (kind == ErrorStructure::kDriscollKraay) {
    return "The covariance is singular: some tested combination has no variation between periods, as when a period has "
           "its own coefficient.";
  }
  return "The robust covariance is singular: some tested combination rests only on rows with zero residuals, such as "
         "rows of leverage 1.";
}

std::string whyUndefined(const std::vector<Index>& lost, const ErrorStructure& errors, int hc, const Rows* rows) {
  if (lost.empty()) return "";
  if (errors.clusters() == nullptr) {
    return "HC" + std::to_string(hc) + " is undefined: the leverage is 1 in " + nameRows(rows, lost) +
           ", on which the tested coefficients depend. HC0 and HC1 can be computed.";
  }
  if (hc == 2) return "";  // CR2 is defined by the pseudo-inverse
  return "The cluster jackknife is undefined: the cluster of " + nameRows(rows, {lost[0]}) +
         " has leverage 1, as the tested coefficients cannot be estimated without it. CV1 can be computed.";
}

double jackknifeFactor(const ErrorStructure& errors, int hc) {
  if (hc != 3 || errors.clusters() == nullptr) return 1;
  return std::sqrt((errors.clusters()->count - 1.0) / errors.clusters()->count);
}

void requireEnoughGroups(const ErrorStructure& errors, Index r) {
  if (errors.groupings().empty() || r < errors.groupings()[0]->count) return;
  const double groups = errors.groupings()[0]->count;
  throw Unavailable("With " + counted(groups, errors.isSerial() ? "period" : "cluster") + ", a " +
                    (errors.isSerial() ? "Driscoll–Kraay" : "cluster-robust") + " statistic can test at most " +
                    counted(groups - 1, "restriction") + ", and the hypothesis has " + countText(real(r)) + ".");
}

Sandwich::Sandwich(const Hypothesis& hypothesis, ErrorStructure errors, const LeverageRule& rule)
    : hypothesis_(hypothesis), errors_(std::move(errors)), rule_(rule) {
  requireEnoughGroups(errors_, hypothesis.r());
  ResidualScaling::Scaled scaled =
      ResidualScaling(hypothesis.space(rule.restricted), errors_, rule.hc).scale(hypothesis.z());
  directions_ = std::move(scaled.columns);
  if (rule.hc == 3) directions_ *= jackknifeFactor(errors_, rule.hc);
  std::vector<Index> lost;
  for (const std::vector<Index>& rows : scaled.lost) lost.insert(lost.end(), rows.begin(), rows.end());
  std::sort(lost.begin(), lost.end());
  lost.erase(std::unique(lost.begin(), lost.end()), lost.end());
  const std::string reason = rule.restricted ? "" : whyUndefined(lost, errors_, rule.hc, hypothesis.rows.get());
  if (!reason.empty()) throw Unavailable(reason);
}

Sandwich::Wald Sandwich::remedied(const Response& response) const {
  const Vector residuals = response.residualsOf(rule_.restricted);
  const Vector s = hypothesis_.coordinates(response);
  Matrix v = covariance(residuals);
  Matrix remedy;
  if (errors_.kind() == ErrorStructure::kTwoWay && hypothesis_.triangle != nullptr) {
    const Vector scaled = ResidualScaling(hypothesis_.space(rule_.restricted), errors_, rule_.hc).apply(residuals);
    remedy = negativeEigenvalueRemedy(hypothesis_.space(false), *hypothesis_.triangle, errors_, scaled);
    v += gram(product(remedy.transpose(), hypothesis_.z()));
  }
  const double wald = waldOf(s, std::move(v), residuals.squaredNorm());
  if (!std::isfinite(wald)) throw Unavailable(whySingular(errors_.kind()));
  return {withSign(wald, s), remedy.cols() > 0};
}

double Sandwich::observed(const Response& response) const {
  const Vector residuals = response.residualsOf(rule_.restricted);
  const Vector s = hypothesis_.coordinates(response);
  const double wald = waldOf(s, covariance(residuals), residuals.squaredNorm());
  return std::isfinite(wald) ? withSign(wald, s) : remedied(response).value;
}

double Sandwich::ofErrors(Vector u) const {
  const double scale = u.squaredNorm();
  const Vector s = transposedTimes(hypothesis_.z(), u);
  if (s.squaredNorm() <= kOnlyRounding * scale) return 0;
  hypothesis_.space(rule_.restricted).projectOut(u);
  return withSign(waldOf(s, covariance(u), scale), s);
}

double waldOf(const Vector& s, Matrix covariance, double scale) {
  if (covariance.diagonal().minCoeff() <= kOnlyRounding * scale) return kInfinity;
  return factorCholesky(covariance, kSingularPivot) ? solveLower(covariance, s).squaredNorm() : kInfinity;
}

// The coefficients' covariance is R⁻¹ meat(Q) R⁻ᵀ. An eigenvector v with the value −λ gives the column √λ QRv.
Matrix negativeEigenvalueRemedy(const Space& space, const Matrix& triangle, const ErrorStructure& errors,
                                const Vector& scaledResiduals) {
  if (errors.kind() != ErrorStructure::kTwoWay || triangle.size() == 0) return {space.rows(), 0};
  const Matrix meat = errors.meat(scaledResiduals, space.columns());
  const Vector ofMeat = eigenvalues(meat);
  if (ofMeat[0] >= -kSingularPivot * ofMeat.cwiseAbs().maxCoeff()) return {space.rows(), 0};
  const Matrix inverse = invertTriangle(triangle);
  const Spectrum spectrum = eigenpairs(product(product(inverse, meat), inverse.transpose()));
  const Index negative = (spectrum.values.array() < 0).count();
  const Matrix steps = spectrum.vectors.leftCols(negative) * (-spectrum.values.head(negative)).cwiseSqrt().asDiagonal();
  return product(space.columns(), product(triangle, steps));
}

}  // namespace manyreg
