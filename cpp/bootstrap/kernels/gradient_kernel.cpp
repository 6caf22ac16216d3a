// W = s'(Z'ΩZ)⁻¹s by conjugate gradients, which need only products with Z and so batch across draws.
//
// With Ω̄ the mean of Ω over some draws and Ω̄^½ Z = YR, it is b'(Y'DY)⁻¹b, where b = R⁻ᵀs and D = Ω/Ω̄ is near I.
// The iterates rise toward W. With ρ the residual, what remains is ρ'(Y'DY)⁻¹ρ ≤ ρ'Y'D⁻¹Yρ, as Y is orthonormal.
#include <array>
#include <numeric>
#include <utility>

#include "bootstrap/kernels/wald_statistic.h"
#include "numeric/orthonormal.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr double kSmallStep = 1e-4;  // of the value so far

class GradientKernel : public Kernel {
 public:
  GradientKernel(const ErrorScheme& scheme, const RobustWald& robust, double observed)
      : residuals_(scheme, robust), observed_(observed), ratio_(scheme.size(), kLanes) {
    expected_.resize(scheme.size());
    residuals_.forEach(
        0, [&](Index row, const Batch& squares) { expected_.segment(row, squares.rows()) = squares.rowwise().mean(); });
    basis_ = expected_.cwiseSqrt().asDiagonal() * robust.directions();
    const double smallest = 1e-5 * basis_.norm() / std::sqrt(real(basis_.cols()));
    const auto nearSingular = [&](Index, double rest, const Vector&, const Orthonormalized&) {
      return rest < smallest;
    };
    inverse_ = invertTriangle(orthonormalize(basis_, nearSingular).triangle);
    exactRow_ = 1e-24 * expected_.mean();
  }

  [[nodiscard]] Index rank() const { return basis_.cols(); }

  Lanes run(Index firstDraw) override {
    start(firstDraw);
    Lanes results = Lanes::Constant(kNotANumber);
    for (Index step = 0; step < basis_.cols() / 3 && active_ > 0; ++step) {  // then the direct solve is cheaper
      const Lanes remainder = applyMatrix();
      for (Index lane = active_ - 1; lane >= 0; --lane) {
        const bool decided = value_[lane] > observed_ ||
                             value_[lane] + remainder[lane] < observed_ * (1 - 2 * kTooCloseToCall) ||
                             remainder[lane] < kTooCloseToCall / 2 * value_[lane];
        if (!decided || !(gain_[lane] <= kSmallStep * value_[lane])) continue;
        results[draw_[lane]] = value_[lane];
        retire(lane);
      }
      advance();
    }
    return results;
  }

 private:
  [[nodiscard]] Index width() const { return (active_ + 3) / 4 * 4; }

  void start(Index firstDraw) {
    const Batch coordinates = residuals_.forEach(firstDraw, [&](Index row, const Batch& squares) {
      for (Index i = 0; i < squares.rows(); ++i) {
        const double expected = expected_[row + i];
        ratio_.row(row + i) = expected > exactRow_ ? Lanes(squares.row(i) / expected) : Lanes::Ones();
      }
    });
    residual_.setZero(basis_.cols(), kLanes);
    addProduct(residual_, inverse_.transpose(), coordinates.bottomRows(basis_.cols()));
    image_.setZero(basis_.rows(), kLanes);
    size_ = laneSquares(residual_);
    value_.setZero();
    carry_.setZero();
    gain_.setConstant(kInfinity);
    std::iota(draw_.begin(), draw_.end(), 0);
    active_ = kLanes;
  }

  // Updates image_, which is Y times the search direction, and returns the bound on what remains.
  Lanes applyMatrix() {
    scratch_.setZero(basis_.rows(), kLanes);
    addProduct(scratch_.leftCols(width()), basis_, residual_.leftCols(width()));
    Lanes remainder = Lanes::Zero();
    for (Index i = 0; i < basis_.rows(); ++i) {
      remainder += scratch_.row(i).array().square() / ratio_.row(i).array();
      image_.row(i) = scratch_.row(i).array() + carry_ * image_.row(i).array();
    }
    return remainder;
  }

  void advance() {
    Lanes curvature = Lanes::Zero();
    for (Index i = 0; i < basis_.rows(); ++i) {
      scratch_.row(i) = image_.row(i).cwiseProduct(ratio_.row(i));
      curvature += image_.row(i).array() * scratch_.row(i).array();
    }
    Batch change = Batch::Zero(basis_.cols(), kLanes);
    addProduct(change.leftCols(width()), basis_.transpose(), scratch_.leftCols(width()));
    const Lanes length = size_ / curvature;
    gain_ = length * size_;
    value_ += gain_;
    for (Index j = 0; j < change.rows(); ++j) residual_.row(j).array() -= length * change.row(j).array();
    const Lanes size = laneSquares(residual_);
    carry_ = size / size_;
    size_ = size;
  }

  // The last active lane takes the place of a finished one, so that the products get narrower.
  void retire(Index lane) {
    const Index last = --active_;
    for (Batch* state : {&ratio_, &residual_, &image_}) state->col(lane) = state->col(last);
    for (Lanes* state : {&size_, &value_, &gain_, &carry_}) (*state)[lane] = (*state)[last];
    draw_[lane] = draw_[last];
  }

  SquaredResiduals residuals_;
  double observed_;
  Vector expected_;  // Ω̄
  double exactRow_;  // a smaller entry of Ω̄ is a row of leverage 1
  Matrix basis_;     // Y
  Matrix inverse_;   // R⁻¹

  Batch ratio_, residual_, image_, scratch_;
  Lanes size_, value_, gain_, carry_;  // ρ'ρ, W so far, its last step, and the share of the last direction that is kept
  std::array<Index, kLanes> draw_{};
  Index active_ = 0;
};

}  // namespace

std::unique_ptr<Kernel> makeGradientKernel(const ErrorScheme& scheme, const RobustWald& robust, double observed) {
  auto kernel = std::make_unique<GradientKernel>(scheme, robust, observed);
  if (kernel->rank() < robust.hypothesis().r()) return nullptr;
  return kernel;
}

}  // namespace manyreg
