#include "inference/theory.h"

#include <cmath>

#include "diagnostics/kurtosis.h"
#include "inference/closed_form.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

// As r grows, a statistic over r tends to `mean`, with a standard deviation of `spread` · √(2/r), and its critical
// value over r to `criticalMean` + `criticalSpread` · z √(2/r). Unless the means agree, the size tends to 0 or 1.
struct Limit {
  double mean;
  double spread;
  double criticalMean = 1;
  double criticalSpread = 1;
};

std::optional<Limit> limitOf(const std::string& method, double mu, double rho) {
  const double lambda = rho / (1 - mu);
  const double root = std::sqrt(1 + lambda);
  const auto lr = [&](double scale) { return Limit{scale * std::log1p(lambda) / rho, scale * lambda / root / rho}; };
  const auto lm = [&](double scale) {
    return Limit{scale * lambda / (1 + lambda) / rho, scale * lambda / (root * (1 + lambda)) / rho};
  };
  if (method == "wald") return Limit{1, root};
  if (method == "lr") return lr(1);
  if (method == "lm") return lm(1);
  if (method == "lr-modified") return lr(1 - mu);
  if (method == "lm-modified") return lm(1 - mu);
  if (method == "lm-evans-savin") return lm(1 - mu + rho);
  if (method == "wald-edgeworth") return Limit{1, root, 1, 1 + lambda / 2};    // Richard's equation 7
  if (method == "lm-edgeworth") return Limit{1, 1 / root, 1, 1 - lambda / 2};  // 8
  if (method == "lr-edgeworth") return lr(1 - mu + rho / 2);                   // 9
  if (method == "f" || method.ends_with("-normal") || (method.ends_with("-corrected") && method[0] != 'r')) {
    return Limit{1, 1};
  }
  return std::nullopt;
}

std::optional<double> limitingSize(const TheoryQuery& query) {
  const std::optional<Limit> limit = limitOf(query.method, query.mu, query.rho);
  if (!limit) return std::nullopt;
  if (std::abs(limit->mean - limit->criticalMean) > 1e-12) return limit->mean > limit->criticalMean ? 1 : 0;
  return normalTail(normalQuantile(query.alpha) * limit->criticalSpread / limit->spread);
}

// F − 1 is spread 1/v times as widely as under normality, so the F test rejects when G > 1 + v (critical − 1).
std::optional<double> kurtosisSize(const TheoryQuery& query) {
  const double d = query.n - query.m;
  const std::optional<double> normalVariance = normalVarianceOfF(query.r, d);
  if (!normalVariance) return std::nullopt;
  const double v = std::sqrt(*normalVariance / (*normalVariance + query.excess));
  return fTail(1 + v * (fQuantile(query.alpha, query.r, d) - 1), query.r, d);
}

}  // namespace

std::optional<double> answerQuery(const TheoryQuery& query) {
  if (query.of == "limiting-size") return limitingSize(query);
  if (query.of == "local-power") {
    return normalTail(normalQuantile(query.alpha) - query.drift / std::sqrt(2 * (1 + query.lambda)));
  }
  if (query.of == "kurtosis-size") return kurtosisSize(query);
  try {
    const std::optional<ClosedForm> form = closedForm(query.method, {query.n, query.m, query.r});
    return form ? std::optional(form->exactSize(query.alpha)) : std::nullopt;
  } catch (const Unavailable&) {
    return std::nullopt;
  }
}

}  // namespace manyreg
