// A simulated panel, as a table for the core and as n × n matrices for the textbook formulas.
#pragma once

#include <functional>
#include <initializer_list>
#include <map>
#include <string>

#include "problem.h"

namespace manyreg {

// Unbalanced, with the columns unit, time, firm, weight, x1, x2 and y. Units move between firms now and then.
class DensePanel {
 public:
  DensePanel(int units, int periods, int firms, int seed = 1);

  [[nodiscard]] Index rows() const { return columns_.at("y").size(); }
  [[nodiscard]] const Vector& operator[](const std::string& name) const { return columns_.at(name); }
  void set(const std::string& name, const Vector& values) { columns_[name] = values; }
  [[nodiscard]] Table table() const;

  // The named columns, and then a dummy for every value of each factor.
  [[nodiscard]] Matrix regressors(std::initializer_list<const char*> names,
                                  std::initializer_list<const char*> factors = {}) const;

  // 1 for the pairs of rows that agree in this column, and else 0.
  [[nodiscard]] Matrix sharing(const std::string& name) const;

 private:
  std::map<std::string, Vector> columns_;
};

namespace plain {

// Column j holds the weights on y that give coefficient j, if that is estimable.
Matrix weightsOnY(const Matrix& x);

// I − X(X'X)⁻X'
Matrix residualMaker(const Matrix& x);

// Σ_i Σ_j linked_ij a_i e_i e_j a_j'
Matrix meat(const Matrix& weights, const Vector& residuals, const Matrix& linked);

// tr(L)² / ‖L‖², where L_gh = p_g' M_gh p_h for the groups g and h that `linked` marks.
double satterthwaite(const Vector& scaledWeights, const Matrix& residualMaker, const Matrix& linked);

}  // namespace plain

// To a relative 1e-8.
#define EXPECT_CLOSE(actual, expected) EXPECT_NEAR(actual, expected, 1e-8 * std::abs(expected))

}  // namespace manyreg
