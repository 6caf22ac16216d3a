#include "estimators/centred_score.h"

#include "covariance/centring.h"
#include "covariance/leverage_rule.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr double kCentringTolerance = 1e-10;

// Multiplies by Γ, where C = B − M̃ΓM̃.
LinearMap gammaOf(const Hypothesis& hypothesis, const Grouping* clusters) {
  if (clusters == nullptr) {
    return [g = RowCentring(hypothesis, kCentringTolerance).g](const Vector& v) -> Vector { return g.cwiseProduct(v); };
  }
  return [centring = ClusterCentring(hypothesis.dense(clusters), *clusters, kCentringTolerance)](const Vector& v) {
    Vector image(v.size());
    for (Index g = 0; g < sizeOf(centring.blocks); ++g) {
      const ClusterCentring::Block& block = centring.blocks[g];
      const std::span<const int> rows = centring.rowsOf[g];
      const Vector part = times(block.basis, times(block.gamma, transposedTimes(block.basis, gatherRows(v, rows))));
      for (Index i = 0; i < part.size(); ++i) image[rows[i]] = part[i];
    }
    return image;
  };
}

}  // namespace

double CentredScore::cost(const FirstStage& stage, const ErrorStructure& errors) {
  if (stage.d.size() > 1) throw Unavailable("The centred score is for one endogenous regressor.");
  requireLeverages(stage.hypothesis.space(false));
  double sum = 0;
  for (const ErrorStructure& way : errors.ways(stage.hypothesis.n())) {
    const Grouping* clusters = way.clusters();
    sum +=
        clusters == nullptr ? RowCentring::cost(stage.hypothesis) : ClusterCentring::cost(stage.hypothesis, *clusters);
  }
  if (sum > kMostSetUp)
    throw Unavailable("The centred score would take too long with so many instruments and controls in clusters.");
  return sum;
}

CentredScore::CentredScore(const FirstStage& stage, const ErrorStructure& errors) {
  cost(stage, errors);
  const Hypothesis& hypothesis = stage.hypothesis;
  const Vector estimates = stage.twoStageEstimates();
  origin = estimates[0];
  const Response atOrigin = stage.responseAt(estimates);
  const Vector e = atOrigin.residualsOf(true);
  const Vector d = stage.d[0].residualsOf(true);
  const Vector& u = stage.d[0].residuals;

  for (const ErrorStructure& way : errors.ways(hypothesis.n())) {
    const LinearMap gamma = gammaOf(hypothesis, way.clusters());
    const auto centred = [&](const Response& response) -> Vector {
      Vector shift = gamma(response.residualsOf(true));
      hypothesis.space(true).projectOut(shift);
      return response.tested - shift;
    };
    const Vector cd = centred(stage.d[0]);
    if (!(cd.norm() > 1e-6 * stage.d[0].tested.norm())) {
      throw Unavailable("Each instrument is measured on a single " + way.units().noun() +
                        ", so its effect cannot be told from that " + way.units().noun() + "’s own noise.");
    }
    const Units& units = way.units();
    curves.emplace_back(cd.dot(e), -cd.dot(d), units.sums(cd, e) + units.sums(u, centred(atOrigin)),
                        -units.sums(cd, d + u), way.degrees(hypothesis.d()), e.squaredNorm() * cd.squaredNorm());
    if (weights.size() == 0) weights = cd;
  }
}

}  // namespace manyreg
