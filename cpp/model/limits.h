#pragma once

namespace manyreg {

constexpr int kMostCharacters = 100'000;
constexpr int kDeepestNesting = 100;
constexpr int kMostCoefficients = 5'000;
constexpr double kMostCells = 25e6;

// Throws unless a matrix of regressors this large is within the limits.
void checkSize(double rows, double coefficients);

}  // namespace manyreg
