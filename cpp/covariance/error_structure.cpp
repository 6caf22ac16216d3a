#include "covariance/error_structure.h"

#include <algorithm>
#include <utility>

#include "numeric/product.h"

namespace manyreg {

ErrorStructure::ErrorStructure(Units units, Index uncounted)
    : units_(std::move(units)), parts_{{units_.groups()}}, uncounted_(uncounted) {}

ErrorStructure::ErrorStructure(const Dependence& dependence, Index uncounted)
    : lags_(dependence.lags), isPanel_(dependence.isPanel), steps_(dependence.periodSteps), uncounted_(uncounted) {
  const std::vector<SharedGrouping>& clusters = dependence.clusters;
  parts_[0].groups = clusters.empty() ? dependence.periods : clusters[0];
  if (clusters.size() == 2) {
    parts_ = {{clusters[0]}, {clusters[1]}, {std::make_shared<Grouping>(intersection(*clusters[0], *clusters[1])), -1}};
    if (clusters[1]->count < clusters[0]->count) std::swap(parts_[0], parts_[1]);
    if (parts_[2].groups->count == sizeOf(clusters[0]->codes)) parts_[2].groups = nullptr;
  }
  if (!clusters.empty()) units_ = Units(parts_[0].groups);
}

std::vector<ErrorStructure> ErrorStructure::ways(Index rows, int stretches) const {
  if (isSerial()) return {ErrorStructure(Units::stretches(parts_[0].groups.get(), rows, stretches))};
  if (!isTwoWay()) return {*this};
  return {ErrorStructure(units_, uncounted_), ErrorStructure(Units(parts_[1].groups), uncounted_)};
}

ErrorStructure ErrorStructure::forDraws(Index rows, int stretches) const {
  if (!isSerial()) return *this;
  return stretches > 0 ? ways(rows, stretches)[0] : ErrorStructure();
}

std::vector<const Grouping*> ErrorStructure::groupings() const {
  if (isTwoWay()) return {parts_[0].groups.get(), parts_[1].groups.get()};
  if (isSerial() ? !isPanel_ : clusters() == nullptr) return {};
  return {parts_[0].groups.get()};
}

// Row t becomes s_t / 2 + Σ (1 − gap / (L + 1)) s_u over the earlier u.
Matrix ErrorStructure::smoothed(const Matrix& scores) const {
  const auto timeOf = [&](Index t) { return steps_.empty() ? t : steps_[t]; };
  Matrix result = scores / 2;
  for (Index j = 0; j < scores.cols(); ++j) {
    for (Index t = 0; t < scores.rows(); ++t) {
      for (Index u = t - 1; u >= 0 && timeOf(t) - timeOf(u) <= lags(); --u) {
        result(t, j) += (1 - real(timeOf(t) - timeOf(u)) / (lags() + 1.0)) * scores(u, j);
      }
    }
  }
  return result;
}

Matrix ErrorStructure::meat(const Vector& residuals, const Columns& directions) const {
  Matrix sum = Matrix::Zero(directions.cols(), directions.cols());
  for (const Part& part : parts_) {
    const Matrix scores = groupSums(part.groups.get(), residuals, directions);
    if (isSerial()) {
      const Matrix half = product(scores.transpose(), smoothed(scores));
      sum += half + half.transpose();
    } else if (scores.cols() == 1) {
      sum(0, 0) += part.sign * scores.squaredNorm();
    } else {
      sum += part.sign * gram(scores);
    }
  }
  return sum;
}

double ErrorStructure::smallSampleFactor(Index n, Index k) const {
  if (groupings().empty()) return real(n) / real(n - k);
  const double groups = groupings()[0]->count;
  return groups / (groups - 1) * real(n - 1) / real(n - k + std::min(uncounted_, k));
}

double ErrorStructure::degrees(Index d) const { return real(groupings().empty() ? d : groupings()[0]->count - 1); }

}  // namespace manyreg
