#include "fit/leverage_rule.h"

#include <cmath>
#include <string>
#include <vector>

#include "common/errors.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"

namespace manyreg {
namespace {

constexpr double kNoPart = 1e-14;  // a squared part of Z that is only rounding

Vector leverageScale(const Basis& basis, const LeverageRule& rule) {
  const Vector& leverage = basis.leverages(rule.restricted);
  Vector scale = Vector::Zero(basis.n());
  std::vector<Index> undefined;
  for (Index i = 0; i < basis.n(); ++i) {
    const double slack = 1 - leverage[i];
    if (slack >= kFullLeverage) {
      scale[i] = 1 / (rule.hc == 2 ? std::sqrt(slack) : slack);
    } else if (!rule.restricted && basis.z().row(i).squaredNorm() > kNoPart) {
      undefined.push_back(i);
    }
  }
  if (undefined.empty()) return scale;
  throw Unavailable("HC" + std::to_string(rule.hc) + " is undefined: the leverage is 1 in " +
                    basis.nameRows(undefined) +
                    ", on which the tested coefficients depend. HC0 and HC1 can be computed.");
}

Matrix gatherRows(const Columns& a, const std::vector<Index>& rows) {
  Matrix picked(rows.size(), a.cols());
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index i = 0; i < picked.rows(); ++i) picked(i, j) = a(rows[i], j);
  }
  return picked;
}

}  // namespace

ResidualScaling::ResidualScaling(const Basis& basis, const LeverageRule& rule) : scale_(Vector::Ones(basis.n())) {
  if (rule.hc == 1) {
    const double n = real(basis.n());
    const double groups = real(basis.clusterCount);
    const double inflated = rule.clustered ? groups / (groups - 1) * (n - 1) : n;
    scale_ *= std::sqrt(inflated / (n - real(basis.width(rule.restricted))));
  } else if (rule.hc > 1 && !rule.clustered) {
    scale_ = leverageScale(basis, rule);
  } else if (rule.hc > 1 && basis.width(rule.restricted) > 0) {
    invertClusters(basis, rule.restricted);
  }
}

void ResidualScaling::invertClusters(const Basis& basis, bool restricted) {
  clusters_.resize(basis.clusterCount);
  for (Index i = 0; i < basis.n(); ++i) clusters_[basis.clusters[i]].rows.push_back(i);
  for (ClusterInverse& cluster : clusters_) {
    const Matrix q = gatherRows(basis.q.leftCols(basis.width(restricted)), cluster.rows);
    const bool fewRows = q.rows() <= q.cols();
    const Spectrum spectrum = eigenpairs(fewRows ? gram(q.transpose()) : gram(q));
    cluster.t = fewRows ? Matrix(spectrum.vectors * spectrum.values.cwiseMax(0).cwiseSqrt().asDiagonal())
                        : product(q, spectrum.vectors);
    cluster.gains = spectrum.values.unaryExpr([](double h) { return 1 - h < kFullLeverage ? -1 : 1 / (1 - h); });
    for (Index j = 0; j < cluster.t.cols() && !restricted; ++j) {
      if (cluster.gains[j] > 0 || transposedTimes(q.rightCols(basis.r), cluster.t.col(j)).squaredNorm() <= kNoPart)
        continue;
      throw Unavailable(
          "The cluster jackknife is undefined: the cluster of " + basis.nameRows({cluster.rows[0]}) +
          " has leverage 1, as the tested coefficients cannot be estimated without it. CV1 can be computed.");
    }
  }
}

Matrix ResidualScaling::apply(const Columns& columns) const {
  Matrix result = scale_.asDiagonal() * columns;
  for (const ClusterInverse& cluster : clusters_) {
    const Matrix along = cluster.gains.asDiagonal() * product(cluster.t.transpose(), gatherRows(columns, cluster.rows));
    const Matrix added = product(cluster.t, along);
    for (Index i = 0; i < added.rows(); ++i) result.row(cluster.rows[i]) += added.row(i);
  }
  return result;
}

}  // namespace manyreg
