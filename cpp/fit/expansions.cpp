#include "fit/expansions.h"

#include <cmath>
#include <numbers>

#include "numeric/distributions.h"
#include "numeric/product.h"

namespace manyreg {

// With H = Q'Q/n: c'H⁻¹X_i = n z_i, and X_i'H⁻¹X_i = n h_i.
Misspecification misspecificationTerms(const Basis& basis, const Response& response) {
  const double n = real(basis.n());
  const Vector x = n * basis.z();
  const Vector score = x.cwiseProduct(response.residuals);
  const Vector coordinates = transposedTimes(basis.q, x.cwiseProduct(score));

  Misspecification terms;
  terms.sigma2 = score.squaredNorm() / n;
  terms.kappa = score.cwiseAbs2().dot(score) / n;
  terms.gamma0 = coordinates / n;
  terms.gamma1 = score.dot(basis.leverage);
  const double g = score.cwiseProduct(response.residuals).dot(times(basis.q, coordinates)) / n;  // c'H⁻¹ΣH⁻¹γ₀

  const double sigma = std::sqrt(terms.sigma2);
  const double cubed = sigma * terms.sigma2 * std::sqrt(n);
  terms.missedMean = 2 * g / cubed - terms.gamma1 / (sigma * std::sqrt(n));
  terms.missedThirdCumulant = 6 * g / cubed;
  terms.tMean = terms.missedMean - terms.kappa / (2 * cubed);
  terms.tThirdCumulant = terms.missedThirdCumulant - 2 * terms.kappa / cubed;
  return terms;
}

// Their x and X are √n times Z and Q.
DesignMeasures designMeasures(const Basis& basis, const Vector& deviations) {
  const double n = real(basis.n());
  const Vector z = basis.z();
  const Vector spread = z.cwiseProduct(deviations);
  const double s2 = spread.squaredNorm();
  const Vector weighted = spread.cwiseProduct(deviations) / s2;
  const Vector e = transposedTimes(basis.q, weighted);
  const Vector f = transposedTimes(basis.q, n * z.cwiseAbs2().cwiseProduct(weighted));

  DesignMeasures measures;
  measures.c = std::sqrt(n) * spread.cwiseAbs2().dot(spread) / (s2 * std::sqrt(s2));
  measures.d = n * spread.cwiseAbs2().squaredNorm() / (s2 * s2);
  measures.efRestricted = e.head(basis.m() - 1).dot(f.head(basis.m() - 1));
  measures.efUnrestricted = e.dot(f);
  return measures;
}

PredictedError predictError(const DesignMeasures& measures, double n, double alpha) {
  const double z = -normalQuantile(alpha);
  const double z3 = z * z * z;
  const double z5 = z3 * z * z;
  const double skew = measures.skewness * measures.c;
  const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
  // third and fourth are the weights' moments
  const auto error = [&](double third, double fourth) {
    const double leading = (1 - third) * skew * (1 + 2 * z * z) / 6;
    const double ofSkew = (z / 6 - z3 / 9 - z5 / 18) + third * (z / 6 + 7 * z3 / 18 + z5 / 9) +
                          third * third * (-z / 12 + 2 * z3 / 9 - z5 / 18);
    const double ofTails = (z * (3 * (fourth - 1) - 2 * third) - z3 * (fourth - 1 + 4 * third)) / 12;
    const double next =
        skew * skew * ofSkew + measures.kurtosis * measures.d * ofTails + third * measures.efRestricted * (z / 2 + z3);
    return density * (leading / std::sqrt(n) + next / n);
  };
  return {error(0, 1), error(1, 2)};
}

}  // namespace manyreg
