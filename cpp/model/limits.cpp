#include "model/limits.h"

#include "common/errors.h"
#include "common/text.h"

namespace manyreg {

void checkSize(double rows, double coefficients) {
  if (coefficients > kMostCoefficients) {
    throw InputError("too-many-coefficients", "The model has " + countText(coefficients) +
                                                  " coefficients, and the limit is 5,000. Remove some terms.");
  }
  if (rows * coefficients > kMostCells) {
    throw InputError("too-many-cells", counted(rows, "row") + " by " + counted(coefficients, "coefficient") +
                                           " is past the limit of 25 million cells. Use fewer rows or terms.");
  }
}

}  // namespace manyreg
