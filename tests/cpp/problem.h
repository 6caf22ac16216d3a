// Seeded test problems, and the core's answers to them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/job.h"
#include "plain.h"

namespace manyreg {

// Lognormal regressors after a constant, unequal variances, and restrictions x_j + 0.5 x_0 = 0.1 on the last r
// coefficients, which hold. Clusters, if any, have unequal sizes.
Problem makeProblem(Index n, Index m, Index r, int clusters = 0, int seed = 1);

// Pure noise in twelve clusters with their own means. The tested regressor changes within two of them only.
Problem twoSwitchers(int seed);

Matrix normalMatrix(Index rows, Index cols, int seed);

// A model and a hypothesis about it.
struct Case {
  Case(Table table, const ModelSpec& spec, std::string_view hypothesis)
      : model(std::move(table), spec), question(model, hypothesis) {}
  Case(const Case&) = delete;
  Case& operator=(const Case&) = delete;

  Model model;
  Question question;
};

// Through the model and hypothesis text, with columns named y, x0, x1, …
Case fitOf(const Problem& problem);

Vector allDraws(Job& job);
Outcome runTest(const Case& fit, const Method& method, Index draws = 0, double alpha = 0.05);
ConfidenceSet runInterval(const Case& fit, const Method& method, const std::string& of, Index draws, double alpha);

// A method with the options of `wild`.
Method named(const std::string& method, int transform = 3, int hc = 1, const std::string& residuals = "restricted",
             const std::string& weights = "rademacher");

}  // namespace manyreg
