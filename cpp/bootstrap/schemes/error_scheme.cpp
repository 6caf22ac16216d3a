#include "bootstrap/schemes/error_scheme.h"

namespace manyreg {

constexpr Index kMostStoredRows = 4096;

Vector ErrorScheme::draw(Index number) const {
  Vector errors(size_);
  for (Index row = 0; row < size_; row += kBlockRows) fillBlock(number, row / kBlockRows, &errors[row], 1);
  return errors;
}

void ErrorScheme::fillBatch(Index firstDraw, Index block, double* out) const {
  for (Index lane = 0; lane < kLanes; ++lane) fillBlock(firstDraw + lane, block, out + lane, kLanes);
}

BatchRows::BatchRows(const ErrorScheme& scheme)
    : scheme_(scheme), stored_(scheme.size() <= kMostStoredRows), buffer_(stored_ ? scheme.size() : kStretch, kLanes) {}

BatchRows::Rows BatchRows::stretch(Index firstDraw, Index row) {
  const Index rows = std::min(kStretch, scheme_.size() - row);
  double* start = &buffer_(stored_ ? row : 0, 0);
  for (Index offset = 0; offset < rows && held_ != firstDraw; offset += kBlockRows) {
    scheme_.fillBatch(firstDraw, (row + offset) / kBlockRows, start + offset * kLanes);
  }
  if (held_ != firstDraw) held_ = stored_ && row + rows == scheme_.size() ? firstDraw : -1;
  return {start, rows, kLanes};
}

Lanes BatchRows::project(Index firstDraw, Projection& projection) {
  projection.start();
  forEach(firstDraw, [&](Index row, const Rows& errors) { projection.add(row, blockOf(errors)); });
  return projection.finish();
}

void residualsOf(const Projection& projection, Index row, const BatchRows::Rows& errors, Index spared,
                 Batch& residuals) {
  residuals = errors;
  projection.subtractFrom(row, {residuals.data(), residuals.rows(), kLanes}, spared);
}

Batch BatchRows::project(Index firstDraw, const Columns& loadings) {
  Batch coordinates = Batch::Zero(loadings.cols(), kLanes);
  forEach(firstDraw, [&](Index row, const Rows& errors) {
    addProduct(coordinates, loadings.middleRows(row, errors.rows()).transpose(), errors);
  });
  return coordinates;
}

Lanes laneProducts(const Eigen::Ref<const Batch>& a, const Eigen::Ref<const Batch>& b) {
  constexpr Index kInRegisters = 16;
  Lanes sums;
  for (Index lane = 0; lane < kLanes; lane += kInRegisters) {
    Eigen::Array<double, 1, kInRegisters> sum = Eigen::Array<double, 1, kInRegisters>::Zero();
    for (Index i = 0; i < a.rows(); ++i) {
      sum += a.block<1, kInRegisters>(i, lane).array() * b.block<1, kInRegisters>(i, lane).array();
    }
    sums.segment<kInRegisters>(lane) = sum;
  }
  return sums;
}

}  // namespace manyreg
