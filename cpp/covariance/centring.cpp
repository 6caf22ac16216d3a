#include "covariance/centring.h"

#include <algorithm>
#include <utility>

#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"

namespace manyreg {
namespace {

constexpr double kTypicalSteps = 20;

// M̃ is itself a projection, on d + r dimensions, which are fewer to work with where the controls are most of n.
bool complementIsSmaller(const Hypothesis& hypothesis) {
  return hypothesis.isDense() && 3 * (hypothesis.d() + hypothesis.r()) < 2 * (hypothesis.m() - hypothesis.r());
}

// Returns V'Q, and sets the block's V and eigenvalues.
Matrix compress(Matrix q, Index controls, ClusterCentring::Block& block) {
  Matrix span;
  if (q.rows() > q.cols()) {
    span = q;
    reduceToBasis(span, 1e-10);
    q = product(span.transpose(), q);
  } else {
    span.setIdentity(q.rows(), q.rows());
  }
  if (q.rows() == 0) {
    block.basis = span;
    return q;
  }
  const Spectrum spectrum = eigenpairs(gram(q.leftCols(controls).transpose()));
  const Index size = (1 - spectrum.values.array() >= kFullLeverage).count();
  block.basis = product(span, spectrum.vectors.leftCols(size));
  block.leverages = spectrum.values.head(size);
  return product(spectrum.vectors.leftCols(size).transpose(), q);
}

}  // namespace

double testableShare(const Hypothesis& hypothesis, double squaredNorm) {
  const double r = real(hypothesis.r());
  const double d = real(hypothesis.d());
  return std::clamp(squaredNorm / (r * d / (d + r)), 0.0, 1.0);
}

double RowCentring::cost(const Hypothesis& hypothesis) { return kTypicalSteps * hypothesis.space(true).squaredCost(); }

RowCentring::RowCentring(const Hypothesis& hypothesis, double tolerance) {
  const Space& restricted = hypothesis.space(true);
  const Vector b = hypothesis.testedLeverage();
  const Vector diagonal = 1 - 2 * restricted.leverage().array();
  LinearMap squared = [&](const Vector& v) -> Vector { return diagonal.cwiseProduct(v) + restricted.squaredTimes(v); };
  if (complementIsSmaller(hypothesis)) {
    squared = [rest = Space(complementOf(restricted.columns()))](const Vector& v) { return rest.squaredTimes(v); };
  }
  // A row that is fitted almost exactly has almost no part in C, and its equation is mostly rounding.
  const Vector scaling =
      restricted.leverage().unaryExpr([](double h) { return 1 - h < kFullLeverage ? 0 : 1 / (square(1 - h) + 1e-8); });
  g = conjugateGradients(squared, b, scaling, tolerance);
  squaredNorm = real(hypothesis.r()) - g.dot(b);
}

double ClusterCentring::cost(const Hypothesis& hypothesis, const Grouping& clusters) {
  const std::optional<Index> width = hypothesis.denseWidth(&clusters);
  if (!width) return kInfinity;
  const double m = real(*width);
  const double rows = std::min(real(hypothesis.n()), m * clusters.count);
  return 4 * real(hypothesis.n()) * m * m + kTypicalSteps * (6 * rows * m * m + 5e3 * clusters.count);
}

ClusterCentring::ClusterCentring(const Hypothesis& hypothesis, const Grouping& clusters, double tolerance)
    : rowsOf(clusters), blocks(clusters.count) {
  const Columns q = hypothesis.ordered().columns();
  const Index width = q.cols() - hypothesis.r();
  Index mostRows = 0;
  for (int cluster = 0; cluster < clusters.count; ++cluster) mostRows += std::min(sizeOf(rowsOf[cluster]), q.cols());
  controls.resize(mostRows, width);

  std::vector<double> target;  // V'BV
  std::vector<double> scaling;
  Index rows = 0;
  for (int cluster = 0; cluster < clusters.count; ++cluster) {
    Block& block = blocks[cluster];
    const Matrix compressed = compress(gatherRows(q, rowsOf[cluster]), width, block);
    block.first = std::exchange(rows, rows + compressed.rows());
    controls.middleRows(block.first, compressed.rows()) = compressed.leftCols(width);
    const Matrix tested = gram(compressed.rightCols(hypothesis.r()).transpose());
    target.insert(target.end(), tested.data(), tested.data() + tested.size());
    for (const double a : block.leverages) {
      for (const double b : block.leverages) scaling.push_back(1 / ((1 - a) * (1 - b) + 1e-8));
    }
  }
  controls.conservativeResize(rows, Eigen::NoChange);

  const Vector b = Eigen::Map<const Vector>(target.data(), sizeOf(target));
  const Vector gamma = conjugateGradients([&](const Vector& v) { return diagonalBlocks(v); }, b,
                                          Eigen::Map<const Vector>(scaling.data(), b.size()), tolerance);
  squaredNorm = real(hypothesis.r()) - gamma.dot(b);
  middle = middleOf(gamma);
  const double* entries = gamma.data();
  for (Block& block : blocks) {
    block.gamma = Eigen::Map<const Matrix>(entries, block.leverages.size(), block.leverages.size());
    entries += block.gamma.size();
  }
}

Matrix ClusterCentring::middleOf(const Vector& gamma) const {
  Matrix weighted = Matrix::Zero(controls.rows(), controls.cols());
  const double* entries = gamma.data();
  for (const Block& block : blocks) {
    const Index size = block.leverages.size();
    addProduct(weighted.middleRows(block.first, size), Factor(entries, size, size, 1, size),
               controls.middleRows(block.first, size));
    entries += size * size;
  }
  const Matrix middle = product(controls.transpose(), weighted);
  return (middle + middle.transpose()) / 2;
}

// Block g of M̃ΓM̃ is Γ_g − P̃_gg Γ_g − Γ_g P̃_gg + Q₀_g (Q₀'ΓQ₀) Q₀_g', and P̃_gg is diagonal in the basis V.
Vector ClusterCentring::diagonalBlocks(const Vector& gamma) const {
  const Matrix spread = product(controls, middleOf(gamma));
  Vector result = gamma;
  double* entries = result.data();
  for (const Block& block : blocks) {
    const Index size = block.leverages.size();
    Eigen::Map<Matrix> own(entries, size, size);
    for (Index j = 0; j < size; ++j) own.col(j).array() *= 1 - block.leverages[j] - block.leverages.array();
    addProduct(own, spread.middleRows(block.first, size), controls.middleRows(block.first, size).transpose());
    // Rounding must not make the block asymmetric.
    for (Index j = 1; j < size; ++j) own.col(j).head(j) = own.row(j).head(j).transpose();
    entries += size * size;
  }
  return result;
}

}  // namespace manyreg
