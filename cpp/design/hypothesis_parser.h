// A hypothesis's text becomes linear equations in the model's coefficients.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "common/errors.h"
#include "language/names.h"
#include "language/syntax.h"

namespace manyreg {

// Σ weights[j] β_j + constant. No weight is zero.
struct LinearForm {
  // this += factor · other. What cancels to within rounding becomes exactly zero.
  void add(double factor, const LinearForm& other);

  std::map<int, double> weights;
  double constant = 0;
};

// Turns a call of predict() or slope() into a combination of the coefficients, which takes the data.
using Averages = std::function<LinearForm(const Expression& call)>;

// In such a combination, the place of the mean of the effects after the bar. It is no coefficient, so it must cancel.
constexpr int kMeanOfEffects = -1;

// One item of a hypothesis: each of its forms is zero.
struct HypothesisItem {
  std::vector<LinearForm> forms;
  bool isEquation = false;
  Span span;
  std::string wording{};  // of one equation with slope() or predict(), whose weights would tell a reader little
};

std::vector<HypothesisItem> parseHypothesis(std::string_view text, const ModelNames& names,
                                            const Averages& averages = {});

// The same for text that is still being typed: an item that cannot be read has no forms.
void readEachItem(std::string_view text, const ModelNames& names,
                  const std::function<void(const HypothesisItem&)>& visit);

// A combination of coefficients such as "value - capital".
LinearForm parseContrast(std::string_view text, const ModelNames& names, const Averages& averages = {});

// "x1 - 2*x2 = 0.5", for form = 0.
std::string equationText(const LinearForm& form, const std::vector<std::string>& coefficientNames);

}  // namespace manyreg
