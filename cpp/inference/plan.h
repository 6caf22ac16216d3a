// What a method says of itself before anything costly is done. Making a plan throws Unavailable if there is an
// obstacle.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "covariance/error_structure.h"
#include "fit/hypothesis.h"

namespace manyreg {

// A method's name and options. The caller has checked them, and has filled in all those that the method takes.
struct Method {
  [[nodiscard]] bool restricted() const { return residuals == "restricted"; }

  std::string method;
  std::string weights{};
  int transform = 0;
  int hc = 0;
  std::string residuals{};
  bool imposeNull = false;
  bool absolute = false;
  std::string tail{};
  std::string reference{};
  int blocks = 0;  // stretches of time; 0 if it was not given
};

struct KeptJackknife;

// The hypothesis must outlive whatever is planned or built for it.
struct Setting {
  [[nodiscard]] Setting ignoringDependence() const { return {hypothesis, {}, fourthPowers}; }
  [[nodiscard]] Setting forDraws(const Method& method) const {
    return {hypothesis, errors.forDraws(hypothesis.n(), method.blocks), fourthPowers};
  }

  const Hypothesis& hypothesis;
  ErrorStructure errors{};
  std::function<double()> fourthPowers{};  // Calhoun's costly sum, where the caller keeps it
  KeptJackknife* jackknife = nullptr;      // likewise
};

// Rough counts of arithmetic operations.
struct Cost {
  [[nodiscard]] double seconds(Index draws) const {
    constexpr double kOperationsPerSecond = 1e10;
    return (setUp + perResponse + real(draws) * perDraw) / kOperationsPerSecond;
  }

  double setUp = 0;
  double perResponse = 0;
  double perDraw = 0;
};

// A preparation past this takes many minutes, and cannot be shared among workers.
constexpr double kMostSetUp = 3e12;

template <class Procedure>
struct Plan {
  Cost cost;
  std::function<std::unique_ptr<Procedure>()> build;
  bool flipsUnits = false;  // its draws keep the size of each row's or cluster's residual
};

// The arithmetic of projecting one vector on the model's span.
inline double projectionCost(const Hypothesis& hypothesis) {
  return real(hypothesis.n()) * (hypothesis.ordered().costPerRow() + 8);
}

// The arithmetic of Hypothesis::dense. Throws Unavailable if that is past the limits; `what` names what needs it.
double denseCost(const Hypothesis& hypothesis, const std::string& what);

// The same for a robust Wald statistic, which needs only the tested directions written out.
double directionsCost(const Hypothesis& hypothesis);
inline const Hypothesis& withDirections(const Hypothesis& hypothesis) {
  return hypothesis.hasDirections() ? hypothesis : hypothesis.dense();
}

}  // namespace manyreg
