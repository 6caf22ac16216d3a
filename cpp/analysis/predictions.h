// What a fit predicts: for the rows in use, and for one new observation.
#pragma once

#include <optional>
#include <string_view>

#include "analysis/model.h"
#include "inference/interval.h"

namespace manyreg {

// The residuals are not weighted, so that a fitted value and its residual add up to the response.
struct FittedRows {
  Rows rows;  // counted from 1
  Vector fitted;
  Vector residuals;
};

FittedRows fittedRows(const Fit& fit);

// prediction ± t σ̂ √(1 + x'(X'X)⁻¹x), which holds if the errors are independent and normal with one variance. There is
// none unless the text is one predict() that sets every regressor, and none with instruments or weights.
std::optional<Piece> observationInterval(const Model& model, std::string_view text, double alpha);

}  // namespace manyreg
