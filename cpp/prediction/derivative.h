// The derivative of an expression in each row, by the chain rule, when one column grows equally in all rows.
//
// A step, such as I(x > 3) or floor(x), is flat. At the corner of pmax(x − 3, 0) the slope is the one to the right.
#pragma once

#include <map>
#include <optional>

#include "prediction/scenario.h"

namespace manyreg {

// None where the expression does not change smoothly with the column.
using Derivative = std::optional<Values>;

class Differentiator {
 public:
  // The column is given by its place in the Scope. The scenario must have been applied to each expression.
  Differentiator(Scenario& scenario, int place);

  // Call it for each new variable that follows its definition, in their order.
  void define(int place, const Expression& definition);

  Derivative of(const Expression& node);

  // One for each step of a call of lag(), lead() or diff(); or none at all.
  std::vector<Values> ofLags(const Expression& call);

 private:
  Derivative ofSum(const Expression& chain);
  Derivative ofProduct(const Expression& chain);
  Derivative ofPower(const Expression& chain);
  Derivative ofCall(const Expression& node);
  Derivative ofChoice(const Expression& node);
  Derivative ofExtreme(const Expression& node);

  Scenario& scenario_;
  Evaluator& evaluator_;
  std::map<int, Values> named_;
};

}  // namespace manyreg
