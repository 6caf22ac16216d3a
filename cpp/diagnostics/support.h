// Which units carry a hypothesis, and whether they leave anything that a robust test could test. Units are rows,
// clusters or periods, and a unit's weight is its part of diag(B), which sums to r.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "covariance/error_structure.h"
#include "fit/hypothesis.h"

namespace manyreg {

struct HeavyUnit {
  std::string label;
  double share = 0;
};

struct Support {
  std::optional<std::string> by;  // the column that makes the units
  Index units = 0;
  double effectiveUnits = 0;
  bool restsOnFew = false;
  std::vector<HeavyUnit> heaviest;
  std::optional<double> testableShare;  // see centring.h; none where a first approximation shows that it is ample
  bool testable = true;
};

// Of two ways of clustering, the one that leaves less.
Support supportOf(const Hypothesis& hypothesis, const ErrorStructure& errors);

// Whether units with these weights are too few for their own variances to be told from an effect: fewer than four
// in effect, or three that hold over two thirds. With 3 of 12 clusters treated, `wild` can reject 20% of true nulls.
bool restsOnFew(const Vector& weights);

// `groups` is null for rows.
double effectiveUnits(const Hypothesis& hypothesis, const Grouping* groups);

}  // namespace manyreg
