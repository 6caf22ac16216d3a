#include "analysis/table/robust_errors.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "common/text.h"
#include "covariance/sandwich.h"
#include "covariance/satterthwaite.h"
#include "diagnostics/support.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kCellsAtOnce = 500'000;
constexpr double kMostCostOfLevels = 4e10;

class RobustErrors {
 public:
  RobustErrors(const Model& model, const Method& method, Regression& regression)
      : fit_(model.fit),
        errors_(model.errors),
        method_(method),
        regression_(regression),
        scaling_(fit_.space(), errors_, method.hc),
        groups_(errors_.groupings().empty() ? nullptr : errors_.groupings()[0]) {
    if (method.reference == "satterthwaite") satterthwaite_.emplace(fit_.space(), errors_.clusters());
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
    if (!oneWay_.empty()) regression_.notes.push_back(oneWayNote(listText(oneWay_)));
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
    const Sandwich sandwich(scaling_, directions);
    for (Index k = 0; k < sizeOf(rows); ++k) {
      RegressionRow& row = regression_.coefficients[rows[k]];
      try {
        const std::string undefined = sandwich.whyUndefined(k, 1, fit_.rows().get());
        if (firstUndefined_.empty()) firstUndefined_ = undefined;
        if (!undefined.empty()) throw Unavailable(firstUndefined_);
        const Sandwich::Wald precision = sandwich.wald(Vector::Ones(1), fit_.residuals(), k);
        row.degrees = satterthwaite_ ? satterthwaite_->degrees(sandwich.scaledWeights().col(k))
                                     : errors_.degrees(fit_.n() - fit_.m());
        row.standardError = contrasts[k].scale / std::sqrt(precision.value);
        if (precision.isOneWay) oneWay_.push_back(row.name);
        if (row.name != kInterceptName && restsOnFew(groupSums(groups_, directions.col(k), directions.col(k))))
          thin_.push_back(row.name);
      } catch (const Unavailable& reason) {
        missing_[reason.what()].push_back(row.name);
      }
    }
  }

  const Fit& fit_;
  const ErrorStructure& errors_;
  const Method& method_;
  Regression& regression_;
  ResidualScaling scaling_;
  const Grouping* groups_;

  std::optional<Satterthwaite> satterthwaite_;

  std::map<std::string, std::vector<std::string>> missing_;  // names, by reason
  std::string firstUndefined_;                               // it stands for the like reasons of later coefficients
  std::vector<std::string> thin_, oneWay_;
};

}  // namespace

void addRobustErrors(const Model& model, const Method& method, Regression& regression) {
  try {
    requireEnoughGroups(model.errors, 1);
    if (method.hc >= 2) requireLeverages(model.fit.space());
  } catch (const Unavailable& reason) {
    regression.notes.push_back(
        {"no-standard-error", std::string("There are no robust standard errors. ") + reason.what()});
    return;
  }
  RobustErrors(model, method, regression).compute();
}

}  // namespace manyreg
