#include "estimators/weighting.h"

#include "numeric/orthonormal.h"

namespace manyreg {

LeastSquares solveWithout(const Design& design, const Matrix& extra, std::vector<SharedGrouping> factors) {
  const Index before = design.firstSpecial;
  const Index after = design.x.cols() - before - design.specialCount;
  Matrix x(design.x.rows(), before + after + extra.cols());
  x.leftCols(before) = design.x.leftCols(before);
  x.middleCols(before, after) = design.x.rightCols(after);
  if (extra.cols() > 0) x.rightCols(extra.cols()) = extra;
  for (const AbsorbedFactor& factor : design.absorbed) factors.push_back(factor.groups);
  return solveLeastSquares(std::move(x), design.y, design.weights, design.names.intercept, std::move(factors));
}

Matrix weigh(Design& design, Matrix restrictedResiduals, Matrix weights) {
  orthonormalize(weights);
  const Vector rootWeights = rootWeightsOf(design.weights, design.y.size());
  for (Index j = 0; j < design.specialCount; ++j) {
    projectOut(weights, restrictedResiduals.col(j));
    design.x.col(design.firstSpecial + j) -= restrictedResiduals.col(j).cwiseQuotient(rootWeights);
  }
  return restrictedResiduals;
}

}  // namespace manyreg
