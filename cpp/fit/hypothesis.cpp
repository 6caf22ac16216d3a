#include "fit/hypothesis.h"

#include <string>
#include <utility>

#include "common/text.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {

Hypothesis::Hypothesis(Space whole, Space ordered, Index r)
    : whole_(std::move(whole)),
      ordered_(std::move(ordered)),
      restricted_(ordered_.withoutLast(r)),
      r_(r),
      hasDirections_(true) {}

Hypothesis::Hypothesis(Space whole, Space restricted)
    : whole_(std::move(whole)), ordered_(whole_), restricted_(std::move(restricted)), r_(m() - restricted_.rank()) {}

Hypothesis lastColumnsOf(Matrix q, Index r) {
  const Space space(std::move(q));
  return {space, space, r};
}

Vector Hypothesis::testedLeverage() const {
  return hasDirections_ ? rowSquares(z()) : Vector((whole_.leverage() - restricted_.leverage()).cwiseMax(0));
}

Vector Hypothesis::coordinates(const Response& response) const { return transposedTimes(z(), response.tested); }

std::optional<Index> Hypothesis::denseWidth(const Grouping* clusters) const {
  return ordered_.widthWrittenOut(hasDirections_ ? clusters : nullptr);
}

const Hypothesis& Hypothesis::dense(const Grouping* clusters) const {
  if (isDense()) return *this;
  const bool isWhole = denseWidth(clusters) == m();
  std::shared_ptr<Hypothesis>& made = isWhole ? dense_ : denseWithinClusters_;
  if (made) return *made;
  Space space = ordered_.writtenOut(isWhole ? nullptr : clusters).value();
  if (!hasDirections_) {  // what the whole model adds to the restricted one comes last
    Matrix both(n(), 2 * m() - r_);
    both.leftCols(m() - r_) = restricted_.writtenOut().value().columns();
    both.rightCols(m()) = space.columns();
    reduceToBasis(both, 1e-7);
    space = Space(std::move(both));
  }
  made = std::make_shared<Hypothesis>(space, space, r_);
  made->rows = rows;
  return *made;
}

Response Hypothesis::respond(Vector y) const {
  Response response;
  response.centred = y;
  if (constant.size() > 0) response.centred -= constant.dot(y) * constant;
  if (hasDirections_) {
    response.tested = times(z(), transposedTimes(z(), y));
    whole_.projectOut(y);
  } else {
    restricted_.projectOut(y);
    response.tested = y;
    whole_.projectOut(y);
    response.tested -= y;
  }
  response.residuals = std::move(y);
  return response;
}

double Hypothesis::f(const Response& response) const {
  return response.tested.squaredNorm() / real(r_) / (response.residuals.squaredNorm() / real(d()));
}

std::string nameRows(const Rows* rows, const std::vector<Index>& places) {
  std::vector<std::string> numbers;
  numbers.reserve(places.size());
  for (const Index place : places) numbers.push_back(std::to_string((rows != nullptr ? (*rows)[place] : place) + 1));
  return (places.size() == 1 ? "row " : "rows ") + listText(numbers);
}

}  // namespace manyreg
