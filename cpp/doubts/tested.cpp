#include "doubts/tested.h"

#include <set>

#include "diagnostics/support.h"
#include "fit/restrict.h"

namespace manyreg {
namespace {

constexpr Index kMostListed = 40;
constexpr double kMostCellsRead = 2e8;  // each one listed takes a pass over the model's columns

}  // namespace

Tested::Tested(const Model& model, const Question* question) : fit_(model.fit), question_(question) {
  std::set<Index> involved;
  if (question != nullptr) {
    for (const LinearForm& form : question->restrictions.stated) {
      for (const auto& entry : form.weights) involved.insert(entry.first);
    }
  } else {
    for (const TermNames& term : fit_.names().terms) {
      const auto place = std::lower_bound(fit_.kept().begin(), fit_.kept().end(), term.first);
      const bool isFactor = term.count > 1 && fit_.design().isLevel[term.first] != 0;
      for (auto at = place; !isFactor && at != fit_.kept().end() && *at < term.first + term.count; ++at)
        involved.insert(at - fit_.kept().begin());
    }
    const bool hasNone = involved.empty();
    for (Index j = 0; hasNone && j < std::min<Index>(5, sizeOf(fit_.kept())); ++j) involved.insert(j);
  }
  if (fit_.names().intercept) involved.erase(0);
  const double affordable = kMostCellsRead / (real(fit_.n()) * real(fit_.space().columns().cols() + 4));
  coefficients_.assign(involved.begin(), involved.end());
  coefficients_.resize(std::min(sizeOf(coefficients_), std::clamp<Index>(std::lround(affordable), 3, kMostListed)));
}

std::string Tested::nameOf(Index coefficient) const {
  return joinedName(fit_.names().coefficients[fit_.kept()[coefficient]]);
}

Vector Tested::regressor(Index coefficient) const {
  return fit_.column(coefficient).cwiseQuotient(fit_.solved().rootWeights);
}

Index Tested::directionCount() const {
  if (!isJoint()) return sizeOf(coefficients_);
  return question_->hypothesis.hasDirections() ? std::min(question_->hypothesis.r(), kMostListed) : 0;
}

Vector Tested::direction(Index k) const {
  if (isJoint()) return question_->hypothesis.z().col(k);
  const Contrast contrast = fit_.coefficient(coefficients_[k]);
  return fit_.directions({&contrast, 1});
}

bool Tested::survives(const SharedGrouping& clusters, Index k) const {
  const ErrorStructure errors{Units(clusters)};
  if (isJoint()) return supportOf(question_->hypothesis, errors).testable;
  return supportOf(focusOn(fit_, fit_.coefficient(coefficients_[k])).hypothesis, errors).testable;
}

}  // namespace manyreg
