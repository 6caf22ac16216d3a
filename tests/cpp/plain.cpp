#include "plain.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <utility>

namespace manyreg::plain {

Matrix times(const Matrix& a, const Matrix& b) { return a * b; }
Matrix inverse(const Matrix& a) { return a.partialPivLu().inverse(); }
Matrix sandwiched(const Matrix& outer, const Matrix& inner) { return times(times(outer, inner), outer.transpose()); }

Matrix pseudoPower(const Matrix& symmetric, double power) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  const Vector values =
      solver.eigenvalues().unaryExpr([&](double value) { return value > 1e-10 ? std::pow(value, power) : 0; });
  return sandwiched(solver.eigenvectors(), values.asDiagonal());
}

namespace {

// The rows of each cluster.
std::vector<std::vector<Index>> groupsOf(const Problem& problem) {
  std::vector<std::vector<Index>> groups(*std::max_element(problem.clusters.begin(), problem.clusters.end()) + 1);
  for (Index i = 0; i < problem.y.size(); ++i) groups[problem.clusters[i]].push_back(i);
  return groups;
}

// Its rows' outer products sum to the covariance of β̂.
Matrix influences(const Problem& problem, int hc, bool restricted) {
  const Estimate whole = estimate(problem, false);
  if (problem.clusters.empty() || hc != 3) {
    Matrix byRow = times(transformed(problem, hc, restricted).asDiagonal() * problem.x, whole.bread);
    if (problem.clusters.empty()) return byRow;
    Matrix sums = Matrix::Zero(static_cast<Index>(groupsOf(problem).size()), problem.x.cols());
    for (Index i = 0; i < byRow.rows(); ++i) sums.row(problem.clusters[i]) += byRow.row(i);
    return sums;
  }
  const auto groups = groupsOf(problem);
  Matrix moves(groups.size(), problem.x.cols());
  for (Index g = 0; g < moves.rows(); ++g) {
    moves.row(g) = estimate(withoutRows(problem, groups[g]), false).slopes - whole.slopes;
  }
  return moves * std::sqrt(1 - 1 / real(moves.rows()));
}

}  // namespace

Estimate estimate(const Problem& problem, bool restricted) {
  Matrix bread = inverse(times(problem.x.transpose(), problem.x));
  Vector slopes = times(bread, times(problem.x.transpose(), problem.y));
  if (restricted) {
    const Matrix& r = problem.restrictions;
    const Matrix gain = times(times(bread, r.transpose()), inverse(sandwiched(r, bread)));
    slopes -= times(gain, times(r, slopes) - problem.values);
    bread -= times(gain, times(r, bread));
  }
  return {slopes, problem.y - times(problem.x, slopes), bread};
}

Problem onRows(const Problem& problem, const std::vector<Index>& rows) {
  return {problem.x(rows, Eigen::all), problem.y(rows), problem.restrictions, problem.values, {}};
}

Problem withoutRows(const Problem& problem, const std::vector<Index>& rows) {
  std::vector<Index> kept;
  for (Index i = 0; i < problem.y.size(); ++i) {
    if (std::count(rows.begin(), rows.end(), i) == 0) kept.push_back(i);
  }
  return onRows(problem, kept);
}

Vector transformed(const Problem& problem, int rule, bool restricted) {
  const Estimate fit = estimate(problem, restricted);
  const double n = real(problem.y.size());
  const double k = real(problem.x.cols() - (restricted ? problem.values.size() : 0));
  if (rule == 0) return fit.residuals;
  if (problem.clusters.empty()) {
    if (rule == 1) return fit.residuals * std::sqrt(n / (n - k));
    const Vector leverage = times(problem.x, fit.bread).cwiseProduct(problem.x).rowwise().sum();
    return fit.residuals.array() / (1 - leverage.array()).pow(rule == 2 ? 0.5 : 1.0);
  }
  const auto groups = groupsOf(problem);
  const auto count = static_cast<double>(groups.size());
  if (rule == 1) return fit.residuals * std::sqrt(count / (count - 1) * (n - 1) / (n - k));
  Vector result = fit.residuals;
  for (const std::vector<Index>& rows : groups) {
    const Matrix hat = sandwiched(onRows(problem, rows).x, fit.bread);
    result(rows) = times(inverse(Matrix::Identity(hat.rows(), hat.rows()) - hat), fit.residuals(rows));
  }
  return result;
}

double f(const Problem& problem) {
  const double free = estimate(problem, false).residuals.squaredNorm();
  const double bound = estimate(problem, true).residuals.squaredNorm();
  return (bound - free) / real(problem.values.size()) / (free / real(problem.x.rows() - problem.x.cols()));
}

double wald(const Problem& problem, int hc, bool restricted) {
  const Matrix scores = times(influences(problem, hc, restricted), problem.restrictions.transpose());
  const Matrix gap = times(problem.restrictions, estimate(problem, false).slopes) - problem.values;
  return sandwiched(gap.transpose(), inverse(times(scores.transpose(), scores)))(0, 0);
}

double leaveOutVariance(const Problem& problem, const Vector& centred) {
  const Index n = problem.y.size();
  const Matrix hat = sandwiched(problem.x, estimate(problem, false).bread);
  const Matrix b = hat - sandwiched(problem.x, estimate(problem, true).bread);
  const Matrix m = Matrix::Identity(n, n) - hat;
  const Vector a = b.diagonal().cwiseQuotient(m.diagonal());
  const Vector& y = centred;
  const auto v = [&](Index i, Index j) { return m(i, j) * (a[i] - a[j]); };
  const auto pairIsZero = [&](Index i, Index j) { return i != j && m(i, i) * m(j, j) - square(m(i, j)) < 1e-4; };
  const auto leftOut = [&](Index i, const std::vector<Index>& rows) {
    return y[i] * (problem.y[i] - problem.x.row(i).dot(estimate(withoutRows(problem, rows), false).slopes));
  };
  double sum = 0;
  Vector onSquares = Vector::Zero(n);                               // the total weight of the terms that use ẏ_i²
  const auto add = [&](double weight, Index i, Index j, Index k) {  // weight · σ²_i,−jk
    const std::vector<Index> rows{i, j, k};
    if (j == k ? !pairIsZero(i, j) : Matrix(m(rows, rows)).determinant() >= 1e-6) {
      sum += weight * leftOut(i, rows);
    } else if (pairIsZero(j, k) && !pairIsZero(i, j) && !pairIsZero(i, k)) {
      sum += weight * leftOut(i, {i, j});
    } else {
      onSquares[i] += weight;
    }
  };
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j) {
      if (j == i) continue;
      const double u = 2 * square(b(i, j) - m(i, j) * (a[i] + a[j]) / 2);
      for (Index k = 0; k < n; ++k) {
        // Row i's residual without row j is a combination of y. If there is no such residual, ẏ_i stands for it.
        const double weight = pairIsZero(i, j)
                                  ? real(k == i ? 1 : 0)
                                  : (m(j, j) * m(i, k) - m(i, j) * m(j, k)) / (m(i, i) * m(j, j) - square(m(i, j)));
        if (k != j) add((u - square(v(i, j))) * y[i] * weight * y[k], j, i, k);
        if (k != i) add(v(i, j) * y[j] * v(i, k) * y[k], i, j, k);
      }
    }
  }
  return sum + onSquares.cwiseMax(0).dot(y.cwiseAbs2());
}

// Γ is the least-squares solution of one equation for each entry of C that must vanish.
Centred centred(const Problem& problem) {
  const Index n = problem.y.size();
  const Matrix restrictedHat = sandwiched(problem.x, estimate(problem, true).bread);
  const Matrix b = sandwiched(problem.x, estimate(problem, false).bread) - restrictedHat;
  const Matrix m = Matrix::Identity(n, n) - restrictedHat;
  std::vector<std::pair<Index, Index>> entries;
  Matrix blocks = Matrix::Zero(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j) {
      if (problem.clusters.empty() ? i != j : problem.clusters[i] != problem.clusters[j]) continue;
      entries.emplace_back(i, j);
      blocks(i, j) = m(i, j);
    }
  }
  const auto count = static_cast<Index>(entries.size());
  const Matrix equations = Matrix::NullaryExpr(count, count, [&](Index p, Index q) {
    return m(entries[p].first, entries[q].first) * m(entries[p].second, entries[q].second);
  });
  const Vector solution =
      times(pseudoPower(equations, -1),
            Vector::NullaryExpr(count, [&](Index p) { return b(entries[p].first, entries[p].second); }));
  Matrix gamma = Matrix::Zero(n, n);
  for (Index p = 0; p < count; ++p) gamma(entries[p].first, entries[p].second) = solution[p];
  return {b - sandwiched(m, gamma), m, pseudoPower(blocks, -0.5)};
}

}  // namespace manyreg::plain
