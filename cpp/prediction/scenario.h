// The data as it would be if some columns had other values.
//
// What the fit learnt from a whole column stays as it was: mean(x) is still the data's mean, and scale(x) keeps its
// centre and its spread. Otherwise I(x − mean(x)) would be zero at every value of x.
#pragma once

#include <map>
#include <vector>

#include "expression/evaluator.h"

namespace manyreg {

// Whether it is a call such as mean(x), which a scenario leaves as it is.
bool summarizesColumn(const Expression& node);

// For each place in the Scope, whether these expressions read it row by row, directly or through a new variable.
std::vector<char> placesRead(const std::vector<const Expression*>& roots, const ParsedModel& model, int columns);

class Scenario {
 public:
  // `settings` has the new values of columns and variables, by place in the Scope. `data` must outlive it.
  Scenario(Evaluator& data, std::map<int, Values> settings)
      : data_(data), changed_(data), named_(std::move(settings)) {}

  // Call it for each new variable that will be read, in their order.
  void redefine(int place, const Expression& definition);

  // Makes `evaluator` give the expression's new values, and those of its parts. False if they are the old ones.
  bool apply(const Expression& node);

  Evaluator& evaluator() { return changed_; }

  // How much scale(x) grows when x grows by 1.
  double gainOf(const Expression& scaleCall);

 private:
  void keepScale(const Expression& call);
  void keepLevels(const Expression& call);

  Evaluator& data_;
  Evaluator changed_;
  std::map<int, Values> named_;
};

}  // namespace manyreg
