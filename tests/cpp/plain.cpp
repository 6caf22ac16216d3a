#include "plain.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

namespace manyreg::plain {
namespace {

Matrix times(const Matrix& a, const Matrix& b) { return a * b; }
Matrix inverse(const Matrix& a) { return a.partialPivLu().inverse(); }
Matrix sandwiched(const Matrix& outer, const Matrix& inner) { return times(times(outer, inner), outer.transpose()); }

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
  const auto sigma = [&](Index i, Index j, Index k) {  // σ²_i,−jk
    return y[i] * (problem.y[i] - problem.x.row(i).dot(estimate(withoutRows(problem, {i, j, k}), false).slopes));
  };
  double sum = 0;
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j) {
      if (j == i) continue;
      const double u = 2 * square(b(i, j) - m(i, j) * (a[i] + a[j]) / 2);
      for (Index k = 0; k < n; ++k) {
        const double weight = (m(j, j) * m(i, k) - m(i, j) * m(j, k)) / (m(i, i) * m(j, j) - square(m(i, j)));
        if (k != j) sum += (u - square(v(i, j))) * y[i] * weight * y[k] * sigma(j, i, k);
        if (k != i) sum += v(i, j) * y[j] * v(i, k) * y[k] * sigma(i, j, k);
      }
    }
  }
  return sum;
}

}  // namespace manyreg::plain
