#include "language/limits.h"

#include <algorithm>

#include "common/errors.h"
#include "common/text.h"

namespace manyreg {
namespace {

InputError tooManyCoefficients(const std::string& subject, double count) {
  return {"too-many-coefficients", subject + " has " + countText(count) + " coefficients, and the limit is " +
                                       countText(kMostCoefficients) +
                                       ", apart from the levels of large factors. Remove some terms."};
}

InputError tooManyLevels(const std::string& factor, double count) {
  return {"too-many-levels", factor + " has " + countText(count) + " levels, and the limit for the largest factor is " +
                                 countText(kMostLevels) + ". Use fewer rows, or a coarser factor."};
}

}  // namespace

void checkSize(double rows, double columns) {
  if (columns > kMostCoefficients) throw tooManyCoefficients("The model", columns);
  if (fitsDensely(rows, columns)) return;
  throw InputError("too-many-cells", counted(rows, "row") + " by " + counted(columns, "coefficient") +
                                         " is past the limit of " + countText(kMostCells / 1e6) +
                                         " million cells. Use fewer rows or terms.");
}

void checkAbsorbed(double rows, std::vector<FactorSize> factors) {
  if (factors.empty()) return;
  std::stable_sort(factors.begin(), factors.end(),
                   [](const FactorSize& a, const FactorSize& b) { return a.count > b.count; });
  const FactorSize& largest = factors[0];
  if (rows > kMostRows) {
    throw InputError("too-many-rows", "The model has " + counted(rows, "row") + ", and with a factor such as " +
                                          largest.name + " the limit is " + countText(kMostRows) + ". Use a subset.");
  }
  if (largest.count > kMostLevels) throw tooManyLevels(largest.name, largest.count);
  double others = -largest.count;
  double named = 0;
  std::vector<std::string> names;
  for (const FactorSize& factor : factors) {
    others += factor.count;
    if (!factor.isNamed) continue;
    named += factor.count;
    names.push_back(factor.name + " (" + countText(factor.count) + ")");
  }
  if (others <= kMostOtherLevels || named <= kMostNamedLevels) return;
  throw InputError("too-many-levels", "Beside the largest factor, " + largest.name + ", the others have over " +
                                          countText(kMostOtherLevels) +
                                          " levels. The limit on levels with coefficients is then " +
                                          countText(kMostNamedLevels) + ", and it is passed by " + listText(names) +
                                          ". Put them after a bar, as in y ~ x | a + b.");
}

void checkTermWidth(const std::string& term, double width, double total, bool canBeAbsorbed) {
  if (!canBeAbsorbed && width > kMostCoefficients) throw tooManyCoefficients("The term " + term, width);
  if (width > kMostLevels) throw tooManyLevels(term, width);
  if (total > kMostLevels + kMostOtherLevels + kMostCoefficients)
    throw tooManyCoefficients("With " + term + ", the model", total);
}

}  // namespace manyreg
