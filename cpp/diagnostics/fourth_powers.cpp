#include "diagnostics/fourth_powers.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kBlock = 2 * kPanelWidth;
constexpr double kMostWork = 4e9;  // arithmetic, for the rows that are taken in turn

// The block's rows, as columns.
Matrix blockOfRows(const Columns& q, const std::vector<Index>& order, Index block) {
  const Index first = block * kBlock;
  Matrix rows(q.cols(), std::min(kBlock, q.rows() - first));
  for (Index i = 0; i < rows.cols(); ++i) rows.col(i) = q.row(order[first + i]);
  return rows;
}

// A block's bound is its Σ h². The bounds fall, so block a is paired with the blocks before `reach`: those for which
// the product of the two bounds is above the cut.
Index reach(const Vector& bounds, Index a, double cut) {
  return std::partition_point(bounds.begin(), bounds.end(), [&](double b) { return bounds[a] * b > cut; }) -
         bounds.begin();
}

// The largest cut, among powers of two, whose skipped pairs of blocks sum to no more than the allowance.
// `highest` is each block's largest h.
double chooseCut(const Vector& bounds, const Vector& highest, double allowance) {
  Vector fromHere = Vector::Zero(bounds.size() + 1);
  for (Index a = bounds.size() - 1; a >= 0; --a) fromHere[a] = std::min(fromHere[a + 1] + bounds[a], highest[a]);
  for (int halvings = 0; halvings < 200; ++halvings) {
    const double cut = std::ldexp(square(bounds[0]), -halvings);
    double skipped = 0;
    for (Index a = 0; a < bounds.size(); ++a) skipped += bounds[a] * fromHere[reach(bounds, a, cut)];
    if (skipped <= allowance) return cut;
  }
  return 0;
}

double boundOf(const Vector& leverage) {
  return leverage.squaredNorm() * std::min(leverage.squaredNorm(), leverage.maxCoeff());
}

// For P = qq'. The rows are put in falling order of leverage, and cut into blocks of kBlock.
double ofDenseColumns(const Columns& q, const Vector& leverage, double allowance) {
  if (boundOf(leverage) <= allowance) return 0;
  const std::vector<Index> order = ascendingOrder(-leverage);
  Vector bounds = Vector::Zero((q.rows() + kBlock - 1) / kBlock);
  Vector highest(bounds.size());
  for (Index i = q.rows() - 1; i >= 0; --i) bounds[i / kBlock] += square(highest[i / kBlock] = leverage[order[i]]);
  const double cut = allowance > 0 ? chooseCut(bounds, highest, allowance) : 0;

  double sum = 0;
  for (Index a = 0; a < bounds.size(); ++a) {
    const Index end = reach(bounds, a, cut);
    if (end <= a) break;
    const Matrix rows = blockOfRows(q, order, a);
    Matrix within = gram(rows);
    within.diagonal().setZero();
    sum += within.cwiseAbs2().squaredNorm();
    for (Index b = a + 1; b < end; ++b) {
      sum += 2 * product(rows.transpose(), blockOfRows(q, order, b)).cwiseAbs2().squaredNorm();
    }
  }
  return sum;
}

// P = P₁ + qq', where P₁ is the swept groups' part and is zero between groups. So only pairs within a group need more
// than the dense sum. Half of the allowance is for groups that are skipped.
double ofGroupsAndColumns(const Space& space, const Columns& q, double allowance) {
  const Sweep& effects = *space.effects();
  const GroupRows rowsOf(effects.swept());
  double sum = ofDenseColumns(q, rowSquares(q), allowance / 2);
  for (int group = 0; group < effects.swept().count; ++group) {
    const std::span<const int> rows = rowsOf[group];
    if (boundOf(gatherRows(space.leverage(), rows)) <= allowance / 2 * real(sizeOf(rows)) / real(space.rows()))
      continue;
    const Matrix part = gatherRows(q, rows);
    for (Index s = 1; s < part.rows(); ++s) {
      const Vector dense = times(part.topRows(s), part.row(s));
      const double own = effects.rootWeight(rows[s]) / effects.groupWeight(group);
      for (Index t = 0; t < s; ++t)
        sum += 2 * (square(square(dense[t] + own * effects.rootWeight(rows[t]))) - square(square(dense[t])));
    }
  }
  return sum;
}

// The sum for P₁ alone, if the rest of P cannot change it by the allowance. With k = diag(P − P₁), a pair within a
// group changes by at most 4 (h_s h_t)^(3/2) √(k_s k_t).
std::optional<double> ofGroupsAlone(const Space& space, double allowance) {
  const Sweep& effects = *space.effects();
  Vector rest = space.leverage();
  Matrix sums = Matrix::Zero(3, effects.swept().count);
  for (Index row = 0; row < rest.size(); ++row) {
    const int group = effects.swept().codes[row];
    const double h = rest[row];
    const double own = square(effects.rootWeight(row)) / effects.groupWeight(group);
    rest[row] = std::max(0.0, h - own);
    sums(0, group) += square(own);
    sums(1, group) += square(square(own));
    sums(2, group) += h * std::sqrt(h * rest[row]);
  }
  if (boundOf(rest) + 4 * sums.row(2).squaredNorm() > allowance) return std::nullopt;
  return sums.row(0).squaredNorm() - sums.row(1).sum();
}

// Row s's sum comes from P's column s. Rows are sampled evenly along the running total of h², which bounds that sum,
// and each is weighted by one over its chance. A row whose h² spans a whole step is always taken.
Vector sampledRowSums(const Space& space, const std::vector<Index>& order, double count) {
  const Vector& leverage = space.leverage();
  const double step = count >= real(space.rows()) ? 0 : leverage.squaredNorm() / count;
  std::vector<double> sums;
  double due = step / 2;
  for (const Index s : order) {
    const double size = square(leverage[s]);
    if ((due -= std::min(size, step)) > 0 || size == 0) continue;
    due += step;
    Vector column = Vector::Unit(space.rows(), s);
    space.projectOut(column);
    column[s] = 0;
    sums.push_back(column.cwiseAbs2().squaredNorm() * std::max(1.0, step / size));
  }
  return Eigen::Map<Vector>(sums.data(), sizeOf(sums));
}

// A few rows are enough if their total's standard error is far inside the allowance.
double byColumnsOfP(const Space& space, double allowance) {
  const std::vector<Index> order = ascendingOrder(space.leverage());
  const double affordable = std::max(400.0, kMostWork / (real(space.rows()) * space.costPerRow()));
  if (affordable < real(space.rows())) {
    const Vector few = sampledRowSums(space, order, 20);
    if (5 * (few.array() - few.mean()).matrix().norm() <= allowance) return few.sum();
  }
  return sampledRowSums(space, order, affordable).sum();
}

}  // namespace

double offDiagonalFourthPowers(const Space& space, double allowance) {
  if (space.isDense()) return ofDenseColumns(space.columns(), space.leverage(), allowance);
  if (boundOf(space.leverage()) <= allowance) return 0;
  if (const std::optional<double> sum = space.hasNegatives() ? std::nullopt : ofGroupsAlone(space, allowance))
    return *sum;
  const Grouping& groups = space.effects()->swept();
  const std::optional<Index> width = space.hasNegatives() ? std::nullopt : space.widthWrittenOut(&groups);
  if (!width || square(real(*width)) * real(space.rows()) > kMostWork) return byColumnsOfP(space, allowance);
  return ofGroupsAndColumns(space, space.writtenOut(&groups)->columns(), allowance);
}

}  // namespace manyreg
