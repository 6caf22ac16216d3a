// The HC and CV rules. Each is a symmetric matrix A that scales residuals, so that scores are (AZ)'e.
//   rule   rows          clusters, with H_gg the projection's block on cluster g
//   0      1             1
//   1      the root of the error structure's small-sample factor
//   2      1 / √(1 − h)  (I − H_gg)^(−½)
//   3      1 / (1 − h)   (I − H_gg)⁻¹
// What the model fits exactly, with an h or an eigenvalue of 1, is scaled to zero.
#pragma once

#include <optional>
#include <vector>

#include "covariance/error_structure.h"
#include "fit/space.h"

namespace manyreg {

struct LeverageRule {
  int hc = 0;
  bool restricted = false;  // which model gives the residuals and their leverages
};

class ResidualScaling {
 public:
  // The rules 2 and 3 work on the clusters that draws flip.
  ResidualScaling(Space space, ErrorStructure errors, int hc);

  [[nodiscard]] const ErrorStructure& errors() const { return errors_; }
  [[nodiscard]] const Space& space() const { return space_; }
  [[nodiscard]] int hc() const { return hc_; }

  struct Scaled {
    Matrix columns;
    // For each column, the rows (of a cluster, its first) where a part of it is fitted exactly, and so was lost.
    std::vector<std::vector<Index>> lost;
  };
  [[nodiscard]] Scaled scale(const Columns& columns) const;
  [[nodiscard]] Matrix apply(const Columns& columns) const { return scale(columns).columns; }

 private:
  // If the columns of T are √λ times the eigenvectors of H_gg, then A's block is I + T diag(gains) T'.
  struct Block {
    Matrix t;
    Vector gains;  // −1 where λ = 1
  };
  [[nodiscard]] double factorAt(double leverage) const;
  [[nodiscard]] Block decompose(std::span<const int> rows) const;
  void scaleRows(Scaled& scaled) const;
  void scaleCluster(int cluster, Scaled& scaled) const;
  [[nodiscard]] bool scaleBySeries(std::span<const int> rows, Matrix& columns, std::vector<double>& room) const;

  Space space_;
  ErrorStructure errors_;
  int hc_;
  double factor_ = 1;
  const Grouping* clusters_;
  GroupRows rowsOf_;
  std::vector<Block> blocks_;  // empty with absorbed effects, whose blocks are only multiplied by
};

// Throws Unavailable unless the space can give leverages.
void requireLeverages(const Space& space);

// The arithmetic of preparing a rule. Throws Unavailable if the rule needs leverages that cannot be had.
double scalingCost(const Space& space, const ErrorStructure& errors, int hc);

}  // namespace manyreg
