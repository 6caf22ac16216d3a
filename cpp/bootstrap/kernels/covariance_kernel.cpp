// V_ab = Σ_i (z_ia z_ib) e_i², so the products of Z's columns times the squared residuals give every draw's V.
#include "bootstrap/kernels/lane_cholesky.h"
#include "bootstrap/kernels/wald_statistic.h"

namespace manyreg {
namespace {

constexpr Index kPairsAtOnce = 32;

class CovarianceKernel : public Kernel {
 public:
  CovarianceKernel(const ErrorScheme& scheme, const RobustWald& robust)
      : residuals_(scheme, robust),
        robust_(robust),
        pairs_(BatchRows::kStretch, kPairsAtOnce),
        covariance_(packedPlace(robust.hypothesis().r(), 0), kLanes) {}

  Lanes run(Index firstDraw) override {
    covariance_.setZero();
    const Batch coordinates =
        residuals_.forEach(firstDraw, [&](Index row, const Batch& squares) { add(row, squares); });
    return laneWald(covariance_, coordinates, robust_.hypothesis().r());
  }

 private:
  void add(Index row, const Batch& squares) {
    const auto z = robust_.directions().middleRows(row, squares.rows());
    Index a = 0;
    Index b = 0;
    for (Index first = 0; first < covariance_.rows(); first += kPairsAtOnce) {
      auto pairs = pairs_.topLeftCorner(squares.rows(), std::min(kPairsAtOnce, covariance_.rows() - first));
      for (Index pair = 0; pair < pairs.cols(); ++pair) {
        pairs.col(pair) = z.col(a).cwiseProduct(z.col(b));
        if (++b > a) {
          ++a;
          b = 0;
        }
      }
      addProduct(covariance_.middleRows(first, pairs.cols()), pairs.transpose(), squares);
    }
  }

  SquaredResiduals residuals_;
  const RobustWald& robust_;
  Matrix pairs_;
  Batch covariance_;
};

}  // namespace

std::unique_ptr<Kernel> makeCovarianceKernel(const ErrorScheme& scheme, const RobustWald& robust) {
  return std::make_unique<CovarianceKernel>(scheme, robust);
}

}  // namespace manyreg
