// predict(x = 20) and slope(x, g = "b") as combinations of the coefficients.
//
// Row i's fitted value is x_i'β, where x_i holds the model's columns. With the named columns set to their values,
//   predict = (Σ w_i x_i / Σ w_i)'β   and   slope = (Σ w_i ∂x_i/∂x / Σ w_i)'β,
// over the rows in use and their weights w_i. An offset adds a constant to each.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "design/hypothesis_parser.h"
#include "design/term_coding.h"
#include "expression/evaluator.h"

namespace manyreg {

struct Prediction {
  LinearForm form;
  bool isOfOneCase = false;  // every regressor was set, so nothing was averaged
};

class Predictor {
 public:
  Predictor(Table table, const ModelSpec& spec);
  Predictor(const Predictor&) = delete;
  Predictor& operator=(const Predictor&) = delete;

  // Of a call of predict() or slope(). Errors point into the call.
  const Prediction& of(const Expression& call);

 private:
  struct Request {
    std::map<int, Values> settings;  // by place in the Scope
    const Expression* slopeOf = nullptr;
    int slopePlace = -1;
  };

  Request read(const Expression& call);
  [[nodiscard]] Expression regressorNamed(const std::string& name, Span span) const;
  Values settingFor(const Expression& name, Expression value);
  Prediction compute(const Request& request);

  ParsedModel model_;
  Scope scope_;
  int columns_;
  Frame frame_;
  std::vector<TermCoding> codings_;
  Evaluator data_;
  std::vector<char> inTerms_;  // by place in the Scope
  std::vector<char> inEffects_;
  std::map<std::string, Prediction> known_;
};

}  // namespace manyreg
