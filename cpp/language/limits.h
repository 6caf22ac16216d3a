#pragma once

#include <string>
#include <vector>

namespace manyreg {

constexpr int kMostCharacters = 100'000;
constexpr int kDeepestNesting = 100;

// Of the dense columns.
constexpr int kMostCoefficients = 5'000;
constexpr double kMostCells = 25e6;

// Of a model with absorbed factors.
constexpr double kMostRows = 5e6;
constexpr double kMostLevels = 1e6;  // of each
// Of all but the largest together. Past it, the effects are found by iteration, and there are no leverages.
constexpr double kMostOtherLevels = 6e3;
// Of the levels that then have coefficients of their own, since each one's standard error takes an iteration.
constexpr double kMostNamedLevels = 100;

inline bool fitsDensely(double rows, double columns) {
  return columns <= kMostCoefficients && rows * columns <= kMostCells;
}

struct FactorSize {
  std::string name;
  int count = 0;
  bool isNamed = false;  // it is a term, not an effect after the bar
};

// Each of these throws past a limit.
void checkSize(double rows, double columns);
void checkAbsorbed(double rows, std::vector<FactorSize> factors);

// For a term of `width` columns that brings the model to `total`, before they are named.
void checkTermWidth(const std::string& term, double width, double total, bool canBeAbsorbed);

}  // namespace manyreg
