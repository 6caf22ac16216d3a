#include "simulation/design_check.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "analysis/job.h"
#include "fit/variances.h"
#include "numeric/distributions.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "simulation/laws.h"

namespace manyreg {
namespace {

constexpr double kPowerOfF = 0.8;
constexpr double kHighestLeverage = 0.999;
constexpr Index kMostLeaveOutRows = 400;

// The leave-out test is cubic in n, so it sees only every so many samples.
Index strideOf(const Method& method, Index n) {
  return method.method == "leave-out" ? std::clamp(static_cast<Index>(std::pow(real(n) / 60, 3)), Index{1}, Index{20})
                                      : 1;
}

class DesignCheck : public Simulation {
 public:
  DesignCheck(const Fit& fit, DesignCheckSpec spec)
      : basis_(fit.basis),
        spec_(std::move(spec)),
        fittedValues_(fit.response.centred - fit.response.residuals),
        fittedDeviations_(fittedDeviations(basis_, fit.response)),
        shift_(std::sqrt(noncentralityForPower(kPowerOfF, spec_.alpha, real(basis_.r), real(basis_.d())))) {
    const Vector adjusted = leverageAdjusted(basis_, fit.response);
    for (Index i = 0; i < basis_.n(); ++i) {
      if (1 - basis_.leverage[i] >= kFullLeverage) pool_.push_back(adjusted[i]);
    }
    Eigen::Map<Vector> pool(pool_.data(), static_cast<Index>(pool_.size()));
    const double scale = pool.norm() / std::sqrt(real(pool.size()));
    pool = (pool.array() - pool.mean()) / scale;

    // The leave-out test also depends on y's mean, so keep the part of the fit that the null allows.
    projectOut(basis_.z(), fittedValues_);
    fittedValues_ /= scale;
    const Vector leverage = basis_.leverage.cwiseMin(kHighestLeverage);
    leverageDeviations_ = withUnitMeanSquare((leverage.array() / (1 - leverage.array())).sqrt());

    for (const Method& method : spec_.tests) {
      trials_.emplace_back(method, shapeOf(basis_), TrialSettings{spec_.alpha, 1, true});
      if (!isTooSlow(method)) trials_.back().useBasis(basis_);
    }
  }

  [[nodiscard]] std::vector<Method> methods() const override {
    std::vector<Method> all;
    for (std::size_t s = 0; s < spec_.scenarios.size(); ++s)
      all.insert(all.end(), spec_.tests.begin(), spec_.tests.end());
    return all;
  }

  std::vector<Tally> run(Index first, Index count) override {
    std::vector<Tally> tallies(spec_.scenarios.size() * trials_.size());
    for (Index sample = first; sample < first + count; ++sample) {
      Tally* tally = tallies.data();
      for (const std::string& scenario : spec_.scenarios) {
        const RandomKey key = subkey(subkey(seedKey(spec_.seed), scenario), sample);
        RandomStream stream(subkey(key, "errors"));
        Response response = makeResponse(basis_, drawResponse(scenario, stream));
        response.centred += fittedValues_;
        for (std::size_t t = 0; t < trials_.size(); ++t, ++tally) {
          if (isTooSlow(spec_.tests[t])) {
            tally->unavailable = "The leave-out test is too slow to simulate on more than 400 rows.";
          } else if (sample % strideOf(spec_.tests[t], basis_.n()) == 0) {
            trials_[t].record(response, key, *tally);
          }
        }
      }
    }
    return tallies;
  }

 private:
  [[nodiscard]] bool isTooSlow(const Method& method) const {
    return method.method == "leave-out" && basis_.n() > kMostLeaveOutRows;
  }

  Vector drawResponse(const std::string& scenario, RandomStream& stream) const {
    const Law normal("normal");
    if (scenario == "heavy-tails") return Law("t3").draw(basis_.n(), stream) / std::numbers::sqrt3;
    Vector errors(basis_.n());
    if (scenario == "resampled") {
      for (double& error : errors) error = pool_[stream.below(static_cast<std::uint32_t>(pool_.size()))];
      return errors;
    }
    errors = normal.draw(basis_.n(), stream);
    if (scenario == "fitted-variances") return errors.cwiseProduct(fittedDeviations_);
    if (scenario == "leverage-variances") return errors.cwiseProduct(leverageDeviations_);
    // A random direction, so that no coefficient is favoured.
    if (scenario == "power") return errors + times(basis_.z(), shift_ * normal.draw(basis_.r, stream).normalized());
    if (scenario == "clustered") {  // a correlation of ½ within each cluster
      const Vector shared = normal.draw(basis_.clusterCount, stream);
      for (Index i = 0; i < basis_.n(); ++i) errors[i] = (errors[i] + shared[basis_.clusters[i]]) / std::numbers::sqrt2;
    }
    return errors;
  }

  const Basis& basis_;
  DesignCheckSpec spec_;
  Vector fittedValues_;
  Vector fittedDeviations_;
  Vector leverageDeviations_;  // variances in proportion to h / (1 − h)
  double shift_;
  std::vector<double> pool_;
  std::vector<TestTrial> trials_;
};

}  // namespace

std::unique_ptr<Simulation> makeDesignCheck(const Fit& fit, const DesignCheckSpec& spec) {
  requireResiduals(fit);
  return std::make_unique<DesignCheck>(fit, spec);
}

}  // namespace manyreg
