#include "diagnostics/expansions.h"

#include <cmath>
#include <numbers>

#include "numeric/distributions.h"

namespace manyreg {

// With H = Q'Q/n: c'H⁻¹X_i = n z_i, and X_i'H⁻¹X_i = n h_i.
Misspecification misspecificationTerms(const Hypothesis& hypothesis, const Response& response) {
  const double n = real(hypothesis.n());
  const Vector x = n * hypothesis.z();
  const Vector score = x.cwiseProduct(response.residuals);
  const Space& space = hypothesis.space(false);

  Misspecification terms;
  terms.sigma2 = score.squaredNorm() / n;
  terms.kappa = score.cwiseAbs2().dot(score) / n;
  terms.gamma0 = x.cwiseProduct(score) / n;
  terms.gamma1 = score.dot(space.leverage());
  const double g = score.cwiseProduct(response.residuals).dot(space.fitted(terms.gamma0));  // c'H⁻¹ΣH⁻¹γ₀

  const double sigma = std::sqrt(terms.sigma2);
  const double cubed = sigma * terms.sigma2 * std::sqrt(n);
  terms.missedMean = 2 * g / cubed - terms.gamma1 / (sigma * std::sqrt(n));
  terms.missedThirdCumulant = 6 * g / cubed;
  terms.tMean = terms.missedMean - terms.kappa / (2 * cubed);
  terms.tThirdCumulant = terms.missedThirdCumulant - 2 * terms.kappa / cubed;
  return terms;
}

// Their x and X are √n times Z and Q.
DesignMeasures designMeasures(const Hypothesis& hypothesis, const Vector& deviations) {
  const double n = real(hypothesis.n());
  const Vector z = hypothesis.z();
  const Vector spread = z.cwiseProduct(deviations);
  const double s2 = spread.squaredNorm();
  const Vector weighted = spread.cwiseProduct(deviations) / s2;
  const Vector f = n * z.cwiseAbs2().cwiseProduct(weighted);

  DesignMeasures measures;
  measures.c = std::sqrt(n) * spread.cwiseAbs2().dot(spread) / (s2 * std::sqrt(s2));
  measures.d = n * spread.cwiseAbs2().squaredNorm() / (s2 * s2);
  measures.efRestricted = f.dot(hypothesis.space(true).fitted(weighted));
  measures.efUnrestricted = measures.efRestricted + z.dot(weighted) * z.dot(f);
  return measures;
}

PredictedError predictError(const DesignMeasures& measures, double n, double alpha) {
  const double z = -normalQuantile(alpha);
  const double z3 = z * z * z;
  const double z5 = z3 * z * z;
  const double skew = measures.skewness * measures.c;
  const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
  // third and fourth are the weights' moments
  const auto error = [&](double third, double fourth) -> std::optional<double> {
    const double leading = (1 - third) * skew * (1 + 2 * z * z) / 6;
    const double ofSkew = (z / 6 - z3 / 9 - z5 / 18) + third * (z / 6 + 7 * z3 / 18 + z5 / 9) +
                          third * third * (-z / 12 + 2 * z3 / 9 - z5 / 18);
    const double ofTails = (z * (3 * (fourth - 1) - 2 * third) - z3 * (fourth - 1 + 4 * third)) / 12;
    const double next =
        skew * skew * ofSkew + measures.kurtosis * measures.d * ofTails + third * measures.efRestricted * (z / 2 + z3);
    // These are corrections to a rate of alpha. Once they are as large as that, the terms left out matter as much.
    const double first = density * leading / std::sqrt(n);
    const double second = density * next / n;
    if (!(std::abs(first) + std::abs(second) <= std::min(alpha, 1 - alpha))) return std::nullopt;
    return first + second;
  };
  return {error(0, 1), error(1, 2)};
}

}  // namespace manyreg
