// The bootstrap tests: each pairs an error scheme with a statistic.
#pragma once

#include "bootstrap/tests/p_value.h"
#include "covariance/leverage_rule.h"

namespace manyreg {

class BootstrapTest : public Test {
 public:
  explicit BootstrapTest(Tail tail = Tail::kTwoSided) : tail_(tail) {}

  [[nodiscard]] Tail tail() const { return tail_; }

  // The statistic on the data, with the sign of t if r = 1.
  [[nodiscard]] virtual double observed(const Response& response) const = 0;

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws& draws) const final {
    return sampler(response, draws, observed(response));
  }
  [[nodiscard]] virtual std::unique_ptr<Work> sampler(const Response& response, const Draws& draws,
                                                      double observed) const = 0;

  [[nodiscard]] Outcome conclude(const Response& response, Results results, std::optional<double> alpha) const final {
    return concludeBootstrap(observed(response), results, tail_, isEnumerated(static_cast<Index>(results.size())),
                             alpha);
  }

 private:
  [[nodiscard]] virtual bool isEnumerated(Index /*draws*/) const { return false; }

  Tail tail_;
};

TestPlan planResidualTest(const Method& method, const Setting& setting);
TestPlan planWildTest(const Method& method, const Setting& setting);
TestPlan planCentredTest(const Method& method, const Setting& setting);
TestPlan planPairsTest(const Method& method, const Setting& setting);

}  // namespace manyreg
