// The jackknife for an estimate z'y, where z is a unit vector in a model's span. Leaving out unit g changes the
// estimate by p_g'û_g, where H_gg is the unit's block of the projection and
//   p_g = (I − H_gg)⁺ z_g.
// The variance is the sum of the squares of those changes, with no small-sample factor. Its degrees of freedom are
// Satterthwaite's: with M = I − H and L_gh = p_g' M_gh p_h, they are K = tr(L)² / ‖L‖².
#pragma once

#include "covariance/leverage_rule.h"
#include "covariance/satterthwaite.h"

namespace manyreg {

class Jackknife {
 public:
  // Errors over time are cut into so many stretches, where 0 means the usual number. K is exact if that takes at most
  // `mostCost` operations and might matter. Otherwise it is a lower bound.
  Jackknife(const Space& space, const ErrorStructure& errors, int stretches, double mostCost);

  // One set of units. Two-way clusters have two.
  struct Way {
    Units units;
    Vector weights;  // p
    double degrees = 0;
  };

  // Throws Unavailable if the estimate cannot be made without some unit. `rows` numbers the rows.
  [[nodiscard]] std::vector<Way> of(const Vector& z, const Rows* rows) const;

  // The arithmetic of one direction, without its exact degrees.
  static double cost(const Space& space, const ErrorStructure& errors, int stretches);

 private:
  [[nodiscard]] double degreesOf(const Way& way, const Vector& z, std::size_t place) const;

  std::vector<ResidualScaling> scalings_;
  mutable std::vector<std::optional<Satterthwaite>> exact_;
  double mostCost_;
};

}  // namespace manyreg
