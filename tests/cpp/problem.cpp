#include "problem.h"

#include <cmath>
#include <sstream>
#include <utility>

namespace manyreg {

Matrix normalMatrix(Index rows, Index cols, int seed) {
  RandomStream stream(seedKey(seed));
  Matrix values(rows, cols);
  for (Index i = 0; i < values.size(); ++i) values(i) = stream.normal();
  return values;
}

Problem makeProblem(Index n, Index m, Index r, int clusters, int seed) {
  Problem problem;
  problem.x = (0.6 * normalMatrix(n, m, seed)).array().exp();
  problem.x.col(0).setOnes();
  problem.restrictions = Matrix::Zero(r, m);
  problem.restrictions.col(0).setConstant(0.5);
  problem.restrictions.rightCols(r).diagonal().array() += 1;
  problem.values = Vector::Constant(r, 0.1);
  Vector slopes = Vector::Ones(m);
  slopes.tail(r).setConstant(r < m ? -0.4 : 0.1 / 1.5);
  problem.y = problem.x.lazyProduct(slopes) + normalMatrix(n, 1, seed + 1000).cwiseProduct(problem.x.col(m - 1));
  for (Index i = 0; i < n && clusters > 0; ++i) {
    problem.clusters.push_back(static_cast<int>(i % 3 == 0 ? i % clusters : (i / 2) % clusters));
  }
  return problem;
}

Problem twoSwitchers(int seed) {
  Problem problem{
      Matrix::Zero(48, 13), normalMatrix(48, 1, seed), Matrix::Identity(13, 13).bottomRows(1), Vector::Zero(1), {}};
  for (int i = 0; i < 48; ++i) {
    problem.clusters.push_back(i / 4);
    problem.x(i, i / 4) = 1;
    problem.x(i, 12) = i < 8 && i % 4 >= 2 ? 1 : 0;
  }
  return problem;
}

Case fitOf(const Problem& problem) {
  Table table{static_cast<int>(problem.y.size()), {}};
  const auto add = [&](const std::string& name, const Vector& values) {
    table.columns.push_back({name, false, false, values, {}, 0, {}});
  };
  add("y", problem.y);
  ModelSpec spec{"y ~ 0"};
  for (Index j = 0; j < problem.x.cols(); ++j) {
    add("x" + std::to_string(j), problem.x.col(j));
    spec.model += " + x" + std::to_string(j);
  }
  if (!problem.clusters.empty()) {
    add("g", Eigen::Map<const Eigen::VectorXi>(problem.clusters.data(), table.rows).cast<double>());
    spec.clusterBy = {"g"};
  }
  std::ostringstream hypothesis;
  hypothesis.precision(17);
  for (Index k = 0; k < problem.values.size(); ++k) {
    for (Index j = 0; j < problem.x.cols(); ++j) {
      if (problem.restrictions(k, j) != 0) hypothesis << problem.restrictions(k, j) << " * x" << j << " + ";
    }
    hypothesis << "0 = " << problem.values[k] << "\n";
  }
  return {std::move(table), spec, hypothesis.str()};
}

Vector allDraws(Job& job) { return job.workload().units > 0 ? job.run(0, job.workload().units).results : Vector(); }

Outcome runTest(const Case& fit, const Method& method, Index draws, double alpha) {
  Job job(fit.question, {method, {}, draws, 1});
  return job.concludeTest(allDraws(job), alpha);
}

ConfidenceSet runInterval(const Case& fit, const Method& method, const std::string& of, Index draws, double alpha) {
  Job job(fit.question, {method, of, draws, 1});
  return job.concludeInterval(allDraws(job), alpha);
}

Method named(const std::string& method, int transform, int hc, const std::string& residuals,
             const std::string& weights) {
  return {method, weights, transform, hc, residuals, true};
}

}  // namespace manyreg
