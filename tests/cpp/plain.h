// The textbook formulas, from X, R and q by normal equations. They share no code with the core.
#pragma once

#include <vector>

#include "numeric/matrix.h"

namespace manyreg {

struct Problem {
  Matrix x;
  Vector y;
  Matrix restrictions;  // R
  Vector values;        // q
  std::vector<int> clusters;
};

namespace plain {

Matrix times(const Matrix& a, const Matrix& b);
Matrix inverse(const Matrix& a);
Matrix sandwiched(const Matrix& outer, const Matrix& inner);

// Eigenvalues below 1e-10 count as zero.
Matrix pseudoPower(const Matrix& symmetric, double power);

struct Estimate {
  Vector slopes;
  Vector residuals;
  Matrix bread;  // the hat matrix is X · bread · X'
};

Estimate estimate(const Problem& problem, bool restricted);

// The problem on the given rows, which may repeat.
Problem onRows(const Problem& problem, const std::vector<Index>& rows);
Problem withoutRows(const Problem& problem, const std::vector<Index>& rows);

// Residuals times the root of the HC rule's a_i. With clusters, rule 3 gives (I − H_gg)⁻¹e_g.
Vector transformed(const Problem& problem, int rule, bool restricted);

double f(const Problem& problem);

// With clusters, rule 3 is the jackknife, by refitting without each cluster.
double wald(const Problem& problem, int hc, bool restricted);

// Var of the leave-out test, with every left-out residual from a refit, and the fall-backs where there is none.
// `centred` is ẏ.
double leaveOutVariance(const Problem& problem, const Vector& centred);

// The n × n matrices of the centred test.
struct Centred {
  Matrix c;
  Matrix residualMaker;  // M̃
  Matrix scaling;        // the blocks M̃_gg^(−½)
};
Centred centred(const Problem& problem);

}  // namespace plain
}  // namespace manyreg
