// The HC and CV rules. Each is a symmetric matrix A that scales residuals, so that scores are (AZ)'e.
#pragma once

#include <vector>

#include "fit/basis.h"

namespace manyreg {

struct LeverageRule {
  int hc = 0;  // rows: 1, √(n/(n−k)), 1/√(1−h), 1/(1−h); clusters: 1, CV1's factor, –, (I − H_gg)⁻¹
  bool restricted = false;  // which model gives h and k
  bool clustered = false;
};

class ResidualScaling {
 public:
  // What is fitted exactly counts as zero. If Z has a part there, the rules 2 and 3 throw Unavailable.
  ResidualScaling(const Basis& basis, const LeverageRule& rule);

  // A · columns
  [[nodiscard]] Matrix apply(const Columns& columns) const;

 private:
  // If the columns of T are √λ times the eigenvectors of H_gg, then (I − H_gg)⁺ = I + T diag(gains) T',
  // with gains 1/(1 − λ), or −1 where λ = 1.
  struct ClusterInverse {
    std::vector<Index> rows;
    Matrix t;
    Vector gains;
  };
  void invertClusters(const Basis& basis, bool restricted);

  Vector scale_;
  std::vector<ClusterInverse> clusters_;
};

}  // namespace manyreg
