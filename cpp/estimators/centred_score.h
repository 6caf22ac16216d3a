// The test of one endogenous coefficient θ that holds when its instruments are weak or many, or move different people.
// first_stage.h defines B, M and M̃, and covariance/centring.h the matrix C, which is B with a diagonal of zeros. With
//   e = M̃(y − dθ),   u = Md,   S = d'Ce,   V = Σ_g (Σ_{i in g} (Cd)_i e_i + u_i (Ce)_i)²,
// S²/V is referred to F(1, n − m), or to F(1, G − 1) with G clusters. S is zero at the centred estimate d'Cy / d'Cd.
#pragma once

#include "estimators/first_stage.h"
#include "inference/score_curve.h"

namespace manyreg {

struct CentredScore {
  // Throws Unavailable if it cannot be computed.
  CentredScore(const FirstStage& stage, const ErrorStructure& errors);

  // The arithmetic. Throws Unavailable where the model rules it out.
  static double cost(const FirstStage& stage, const ErrorStructure& errors);

  [[nodiscard]] double estimate() const { return origin - curves[0].a / curves[0].b; }

  double origin = 0;   // the curves' x is θ less this
  ScoreCurves curves;  // one for each way of clustering
  Vector weights;      // Cd, of the first way
};

}  // namespace manyreg
