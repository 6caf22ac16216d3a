// What is put to the test: a hypothesis, or else each regressor of a table in turn.
#pragma once

#include "analysis/model.h"

namespace manyreg {

class Tested {
 public:
  // Without a question, every term with one coefficient is tested; or the first few coefficients, if there is none.
  Tested(const Model& model, const Question* question);

  [[nodiscard]] bool isJoint() const { return question_ != nullptr; }

  // The kept coefficients that it involves, without the intercept. Only the first of very many are listed.
  [[nodiscard]] const std::vector<Index>& coefficients() const { return coefficients_; }
  [[nodiscard]] std::string nameOf(Index coefficient) const;

  // A kept coefficient's regressor, without the weights.
  [[nodiscard]] Vector regressor(Index coefficient) const;

  // Unit vectors of weights on the rows: the hypothesis's directions, or one for each of `coefficients`.
  [[nodiscard]] Index directionCount() const;
  [[nodiscard]] Vector direction(Index k) const;

  // Whether a robust test would have anything to go on, if these groups were the clusters. For a table, that is asked
  // of direction k.
  [[nodiscard]] bool survives(const SharedGrouping& clusters, Index k) const;

 private:
  const Fit& fit_;
  const Question* question_;
  std::vector<Index> coefficients_;
};

}  // namespace manyreg
