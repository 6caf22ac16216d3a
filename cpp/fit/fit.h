// The one factorisation of a model and a hypothesis. It is plain data, so that it can be sent to other workers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fit/basis.h"
#include "model/design.h"
#include "model/restrictions.h"

namespace manyreg {

struct Fit {
  [[nodiscard]] std::vector<std::string> coefficientNames() const;
  [[nodiscard]] std::vector<std::string> droppedNames() const;

  // From coordinates in the columns of the first Q, where X = QR, to those in basis.q; and back.
  [[nodiscard]] Vector rotated(Vector coordinates) const;
  [[nodiscard]] Vector unrotated(Vector coordinates) const;

  Basis basis;
  Response response;  // in multiples of `unit`
  double unit = 1;
  bool perfect = false;

  ModelNames names;
  std::vector<Index> kept;  // the coefficients of `names` that are estimated
  Vector estimates;
  Matrix triangle;  // R
  Matrix rotation;  // of the last columns of Q into [Q₀ Z]; empty if they were in that order
  Vector y;         // as in the table
  Vector rootWeights;
};

struct FittedModel {
  Fit fit;
  std::vector<LinearForm> restrictions;  // on the kept coefficients
  std::vector<Note> notes;
};

FittedModel fitModel(Design design, std::string_view hypothesis);

// c'β + constant is estimate − scale · δ when the tested coordinate of y, shifted to that value, is δ.
struct Contrast {
  Vector direction;  // a unit vector in the coordinates of basis.q
  double estimate = 0;
  double scale = 0;
};

Contrast contrastOf(const Fit& fit, const LinearForm& onKeptCoefficients);
Contrast contrastOf(const Fit& fit, std::string_view text);

}  // namespace manyreg
