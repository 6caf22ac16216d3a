// Satterthwaite's degrees of freedom η for the HC2 and CR2 covariances (Bell and McCaffrey 2002; Pustejovsky and
// Tipton 2018): those of the Wishart law whose mean and total variance V has, if the errors are normal with variance 1.
//
// Let T = AZ, rescaled so that V's mean is I, and T_g its rows in unit g, a cluster or a row. With M = I − P and
// the r × r matrices N_gh = T_g' M_gh T_h,
//   η = r(r + 1) / Σ_g Σ_h (tr(N_gh²) + (tr N_gh)²).
#pragma once

#include "fit/space.h"

namespace manyreg {

class Satterthwaite {
 public:
  // `clusters` is null for rows.
  Satterthwaite(const Space& space, const Grouping* clusters);

  // For the scaled directions AZ. Throws Unavailable if V's mean is singular.
  [[nodiscard]] double degrees(Matrix directions) const;

  // The arithmetic for r directions.
  static double cost(const Space& space, const Grouping* clusters, Index r);

 private:
  [[nodiscard]] double sumOverRows(const Matrix& t) const;
  [[nodiscard]] double sumOverClusters(const Matrix& t) const;
  [[nodiscard]] Matrix meanOf(const Matrix& t) const;

  Space space_;
  const Grouping* clusters_;
  GroupRows rowsOf_;
};

}  // namespace manyreg
