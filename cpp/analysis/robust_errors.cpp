#include "analysis/robust_errors.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "common/text.h"
#include "covariance/sandwich.h"
#include "covariance/satterthwaite.h"
#include "diagnostics/support.h"
#include "inference/robust.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kCellsAtOnce = 500'000;
constexpr double kMostCostOfLevels = 4e10;
constexpr double kOnlyRounding = 1e-24;

class RobustErrors {
 public:
  RobustErrors(const Model& model, const Method& method, Regression& regression)
      : fit_(model.fit),
        errors_(model.errors),
        method_(method),
        regression_(regression),
        scaling_(fit_.space(), errors_, method.hc),
        groups_(errors_.groupings().empty() ? nullptr : errors_.groupings()[0]),
        squaredResiduals_(fit_.residuals().squaredNorm()) {
    if (method.reference == "satterthwaite") satterthwaite_.emplace(fit_.space(), errors_.clusters());
    if (errors_.kind() == ErrorStructure::kTwoWay) {
      remedy_ =
          negativeEigenvalueRemedy(fit_.space(), fit_.solved().triangle, errors_, scaling_.apply(fit_.residuals()));
      if (remedy_.cols() > 0) regression_.notes.push_back(negativeEigenvaluesNote());
    }
  }

  void compute() {
    const std::vector<Index> rows = affordableRows();
    const Index width = std::clamp<Index>(kCellsAtOnce / fit_.n(), 1, kPanelWidth);
    for (Index first = 0; first < sizeOf(rows); first += width) {
      computeRows(std::span(rows).subspan(first, std::min(width, sizeOf(rows) - first)));
    }
    for (const auto& [reason, names] : missing_) {
      regression_.notes.push_back(
          {"no-standard-error", "There is no robust standard error for " + listText(names) + ". " + reason});
    }
    if (thin_.empty()) return;
    const std::string units = groups_ == nullptr ? "rows" : errors_.isSerial() ? "periods" : "clusters";
    regression_.notes.push_back({"few-carriers", "Fewer than four " + units + " carry most of the evidence on " +
                                                     listText(thin_) +
                                                     ". The robust standard error can then be far too small."});
  }

 private:
  [[nodiscard]] double costOfOne() const {
    const Space& space = fit_.space();
    const bool scalesEach = !space.isDense() && errors_.clusters() != nullptr && method_.hc >= 2;
    return real(fit_.n()) * (space.costPerRow() + 40 + 4 * errors_.lags()) +
           (scalesEach ? scalingCost(space, errors_, method_.hc) : 0) +
           (satterthwaite_ ? Satterthwaite::cost(space, errors_.clusters(), 1) : 0);
  }

  // An absorbed factor has all of its standard errors or none.
  std::vector<Index> affordableRows() {
    const Design& design = fit_.design();
    std::vector<char> affords(fit_.names().coefficients.size(),
                              real(sizeOf(design.coefficientOfColumn)) * costOfOne() <= kMostSetUp ? 1 : 0);
    for (const AbsorbedFactor& factor : design.absorbed) {
      for (const int place : factor.coefficientOfLevel) {
        if (place >= 0) affords[place] = factor.groups->count * costOfOne() <= kMostCostOfLevels ? 1 : 0;
      }
    }
    std::vector<Index> rows;
    for (Index j = 0; j < sizeOf(fit_.kept()); ++j) {
      if (affords[fit_.kept()[j]] != 0) {
        rows.push_back(j);
      } else {
        missing_["Computing them all would take too long. Ask for an interval for any one of them."].push_back(
            regression_.coefficients[j].name);
      }
    }
    return rows;
  }

  void computeRows(std::span<const Index> rows) {
    std::vector<Contrast> contrasts;
    for (const Index j : rows) contrasts.push_back(fit_.coefficient(j));
    const Matrix directions = fit_.directions(contrasts);
    const ResidualScaling::Scaled scaled = scaling_.scale(directions);
    for (Index k = 0; k < sizeOf(rows); ++k) {
      RegressionRow& row = regression_.coefficients[rows[k]];
      try {
        const std::string undefined = whyUndefined(scaled.lost[k], errors_, method_.hc, fit_.rows().get());
        if (firstUndefined_.empty()) firstUndefined_ = undefined;
        if (!undefined.empty()) throw Unavailable(firstUndefined_);
        const double error = errorOf(directions.col(k), scaled.columns.col(k));
        row.degrees =
            satterthwaite_ ? satterthwaite_->degrees(scaled.columns.col(k)) : errors_.degrees(fit_.n() - fit_.m());
        row.standardError = contrasts[k].scale * error;
        if (row.name != kInterceptName && restsOnFew(groupSums(groups_, directions.col(k), directions.col(k))))
          thin_.push_back(row.name);
      } catch (const Unavailable& reason) {
        missing_[reason.what()].push_back(row.name);
      }
    }
  }

  [[nodiscard]] double errorOf(const Columns& direction, const Columns& scaled) const {
    double variance = errors_.meat(fit_.residuals(), scaled)(0, 0) * square(jackknifeFactor(errors_, method_.hc));
    if (remedy_.cols() > 0) variance += transposedTimes(remedy_, direction.col(0)).squaredNorm();
    if (!(variance > kOnlyRounding * squaredResiduals_)) throw Unavailable(whySingular(errors_.kind()));
    return std::sqrt(variance);
  }

  const Fit& fit_;
  const ErrorStructure& errors_;
  const Method& method_;
  Regression& regression_;
  ResidualScaling scaling_;
  const Grouping* groups_;
  double squaredResiduals_;
  std::optional<Satterthwaite> satterthwaite_;
  Matrix remedy_;
  std::map<std::string, std::vector<std::string>> missing_;  // names, by reason
  std::string firstUndefined_;                               // it stands for the like reasons of later coefficients
  std::vector<std::string> thin_;
};

}  // namespace

void addRobustErrors(const Model& model, const Method& method, Regression& regression) {
  try {
    requireEnoughGroups(model.errors, 1);
  } catch (const Unavailable& reason) {
    regression.notes.push_back(
        {"no-standard-error", std::string("There are no robust standard errors. ") + reason.what()});
    return;
  }
  RobustErrors(model, method, regression).compute();
}

}  // namespace manyreg
