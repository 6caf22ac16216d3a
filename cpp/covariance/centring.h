// Takes the errors' variances out of the mean of s's = y'By.
//
// With M̃ = I − P̃ the restricted model's residual maker, it finds the matrix Γ for which
//   C = B − M̃ΓM̃
// is zero on the diagonal. Γ is diagonal; with clusters, "diagonal" means the clusters' blocks. Then T = y'Cy =
// s's − ũ'Γũ has mean zero under any variances, and ‖C‖² = r − tr(ΓB). The equations for Γ are those of a projection
// (Rao's MINQUE, 1970), so they always have a solution, and every solution gives the same C.
#pragma once

#include <vector>

#include "fit/hypothesis.h"

namespace manyreg {

// Below this testable share, no robust test can be trusted.
constexpr double kLeastTestableShare = 0.1;

// ‖C‖² over F's information rd / (d + r): the part that no pattern of variances, or of correlations within clusters,
// can mimic.
double testableShare(const Hypothesis& hypothesis, double squaredNorm);

// Γ = diag(g), where (M̃∘M̃)g = diag(B) and ∘ multiplies entry by entry.
struct RowCentring {
  RowCentring(const Hypothesis& hypothesis, double tolerance);
  static double cost(const Hypothesis& hypothesis);

  Vector g;
  double squaredNorm = 0;  // ‖C‖²
};

// A cluster's block of Γ lies in the span of its rows of Q = [Q₀ Z], so it is held in a basis V of that span.
// V is made of eigenvectors of the cluster's block of P̃, less those with the eigenvalue 1, which no residual has.
class ClusterCentring {
 public:
  struct Block {
    Matrix basis;      // V
    Vector leverages;  // its eigenvalues
    Index first = 0;   // of its rows in `controls`
    Matrix gamma;      // V'ΓV
  };

  // The hypothesis must be dense.
  ClusterCentring(const Hypothesis& hypothesis, const Grouping& clusters, double tolerance);
  // Infinite if the hypothesis cannot be made dense.
  static double cost(const Hypothesis& hypothesis, const Grouping& clusters);

  GroupRows rowsOf;
  std::vector<Block> blocks;
  Matrix controls;         // V'Q₀ of each cluster in turn
  Matrix middle;           // Q₀'ΓQ₀
  double squaredNorm = 0;  // ‖C‖²

 private:
  // These take and give the entries of all blocks in one vector.
  [[nodiscard]] Matrix middleOf(const Vector& gamma) const;
  [[nodiscard]] Vector diagonalBlocks(const Vector& gamma) const;
};

}  // namespace manyreg
