#include "covariance/satterthwaite.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "common/errors.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

// tr(N²) + (tr N)²
double termOf(const Matrix& n) { return n.cwiseProduct(n.transpose()).sum() + square(n.trace()); }

// The sum over pairs of clusters comes from a projection for each cluster, or from products of dense columns' sums.
double costByProjection(const Space& space, const Grouping& clusters, Index r) {
  return real(clusters.count) * real(r) * real(space.rows()) * (space.costPerRow() + 8 * real(r));
}

double costByColumns(const Space& space, const Grouping& clusters, Index r) {
  const std::optional<Index> width = space.widthWrittenOut(&clusters);
  if (!width) return kInfinity;
  return square(real(*width)) * (square(real(r)) * clusters.count + (space.isDense() ? 0 : 4 * real(space.rows())));
}

}  // namespace

double Satterthwaite::cost(const Space& space, const Grouping* clusters, Index r) {
  if (clusters == nullptr) return square(real(r)) / 2 * space.squaredCost();
  return std::min(costByProjection(space, *clusters, r), costByColumns(space, *clusters, r));
}

Satterthwaite::Satterthwaite(const Space& space, const Grouping* clusters) : space_(space), clusters_(clusters) {
  if (clusters == nullptr) return;
  rowsOf_ = GroupRows(*clusters);
  if (costByColumns(space, *clusters, 1) < costByProjection(space, *clusters, 1))
    space_ = space.writtenOut(clusters).value();
}

// Σ_g N_gg
Matrix Satterthwaite::meanOf(const Matrix& t) const {
  if (clusters_ == nullptr)
    return gram(Matrix((1 - space_.leverage().array()).max(0).sqrt().matrix().asDiagonal() * t));
  Matrix mean = gram(t);
  for (int cluster = 0; cluster < clusters_->count; ++cluster) {
    const Matrix part = gatherRows(t, rowsOf_[cluster]);
    const LinearMap hat = space_.block(rowsOf_[cluster]);
    for (Index j = 0; j < t.cols(); ++j) mean.col(j) -= transposedTimes(part, hat(part.col(j)));
  }
  return mean;
}

// N_ij = M_ij t_i t_j', so each term is 2 M_ij² (t_i't_j)².
double Satterthwaite::sumOverRows(const Matrix& t) const {
  const Vector diagonal = 1 - 2 * space_.leverage().array();
  double sum = 0;
  for (Index a = 0; a < t.cols(); ++a) {
    for (Index b = 0; b <= a; ++b) {
      const Vector v = t.col(a).cwiseProduct(t.col(b));
      sum += (a == b ? 2 : 4) * v.dot(diagonal.cwiseProduct(v) + space_.squaredTimes(v));
    }
  }
  return sum;
}

double Satterthwaite::sumOverClusters(const Matrix& t) const {
  const Index r = t.cols();
  const int count = clusters_->count;
  double sum = 0;
  Matrix n(r, r);
  if (!space_.isDense() || costByProjection(space_, *clusters_, r) < costByColumns(space_, *clusters_, r)) {
    std::vector<Matrix> entries(r);  // entries[b](g, a) is N_gh(a, b)
    for (int h = 0; h < count; ++h) {
      for (Index b = 0; b < r; ++b) {
        Vector part = Vector::Zero(t.rows());
        for (const int row : rowsOf_[h]) part[row] = t(row, b);
        space_.projectOut(part);
        entries[b] = groupSums(clusters_, part, t);
      }
      for (int g = 0; g < count; ++g) {
        for (Index b = 0; b < r; ++b) n.col(b) = entries[b].row(g);
        sum += termOf(n);
      }
    }
    return sum;
  }
  // N_gh = [g = h] T_g'T_g − W_g W_h', where W_g = T_g'Q_g. First take every pair as if g ≠ h, and then mend g = h.
  std::vector<Matrix> sums;  // row g of sums[a] is row a of W_g
  for (Index a = 0; a < r; ++a) sums.push_back(groupSums(clusters_, t.col(a), space_.columns()));
  for (Index a = 0; a < r; ++a) {
    for (Index b = 0; b <= a; ++b) {
      const Matrix cross = product(sums[a].transpose(), sums[b]);
      sum += (a == b ? 1 : 2) * (cross.cwiseProduct(cross.transpose()).sum() + cross.squaredNorm());
    }
  }
  Matrix w(sums[0].cols(), r);
  for (int g = 0; g < count; ++g) {
    for (Index a = 0; a < r; ++a) w.col(a) = sums[a].row(g);
    n = gram(w);
    sum += termOf(gram(gatherRows(t, rowsOf_[g])) - n) - termOf(n);
  }
  return sum;
}

double Satterthwaite::degrees(Matrix directions) const {
  Matrix mean = meanOf(directions);
  if (mean.diagonal().minCoeff() < 1e-12 || !factorCholesky(mean, 1e-10)) {
    throw Unavailable(
        "Satterthwaite’s degrees are undefined: the residuals say nothing about some tested combination.");
  }
  directions = product(directions, invertTriangle(mean.transpose()));
  const double r = real(directions.cols());
  return r * (r + 1) / (clusters_ == nullptr ? sumOverRows(directions) : sumOverClusters(directions));
}

}  // namespace manyreg
