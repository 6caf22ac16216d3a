#include "covariance/jackknife.h"

#include "common/errors.h"
#include "fit/hypothesis.h"

namespace manyreg {
namespace {

constexpr double kAmpleDegrees = 1000;
constexpr double kTriflingCost = 2e7;

std::string whyNeeded(const Units& units, Index row, const Rows* rows) {
  const Grouping* groups = units.groups().get();
  const std::string unit = groups == nullptr      ? nameRows(rows, {row})
                           : units.areStretches() ? "the stretch of time that holds " + nameRows(rows, {row})
                                                  : "the cluster " + groups->label(groups->codes[row]);
  return "The estimate cannot be made without " + unit + ", so an effect cannot be told from that " + units.noun() +
         "’s own noise.";
}

}  // namespace

Jackknife::Jackknife(const Space& space, const ErrorStructure& errors, int stretches, double mostCost)
    : mostCost_(mostCost) {
  for (ErrorStructure& way : errors.ways(space.rows(), stretches)) scalings_.emplace_back(space, std::move(way), 3);
  exact_.resize(scalings_.size());
}

double Jackknife::cost(const Space& space, const ErrorStructure& errors, int stretches) {
  double sum = 0;
  for (const ErrorStructure& way : errors.ways(space.rows(), stretches)) sum += scalingCost(space, way, 3);
  return sum;
}

// L_gg = p_g'z_g. As M is a projection, ‖L‖² is at most Σ ‖p_g‖² L_gg, which bounds K from below.
double Jackknife::degreesOf(const Way& way, const Vector& z, std::size_t place) const {
  const Vector diagonal = way.units.sums(way.weights, z);
  const double bound = square(diagonal.sum()) / diagonal.dot(way.units.sums(way.weights, way.weights).col(0));
  const Space& space = scalings_[place].space();
  const Grouping* groups = way.units.groups().get();
  if (Satterthwaite::cost(space, groups, 1) > (bound > kAmpleDegrees ? kTriflingCost : mostCost_))
    return std::max(1.0, bound);
  if (!exact_[place]) exact_[place].emplace(space, groups);
  return exact_[place]->degrees(way.weights);
}

std::vector<Jackknife::Way> Jackknife::of(const Vector& z, const Rows* rows) const {
  std::vector<Way> ways;
  for (const ResidualScaling& scaling : scalings_) {
    const ResidualScaling::Scaled scaled = scaling.scale(z);
    Way way{scaling.errors().units(), scaled.columns.col(0)};
    if (!scaled.lost[0].empty()) throw Unavailable(whyNeeded(way.units, scaled.lost[0][0], rows));
    way.degrees = degreesOf(way, z, ways.size());
    ways.push_back(std::move(way));
  }
  return ways;
}

}  // namespace manyreg
