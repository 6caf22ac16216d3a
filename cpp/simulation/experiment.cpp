#include "simulation/experiment.h"

#include <cmath>
#include <utility>

#include "diagnostics/variances.h"
#include "language/limits.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "simulation/regressors.h"

namespace manyreg {
namespace {

class Experiment : public Simulation {
 public:
  explicit Experiment(ExperimentSpec spec)
      : spec_(std::move(spec)),
        regressors_(spec_.regressors, spec_.n, spec_.m),
        errors_(spec_.errors),
        key_(seedKey(spec_.seed)) {
    for (const Method& method : spec_.tests)
      trials_.emplace_back(method, Shape{real(spec_.n), real(spec_.m), real(spec_.r)}, spec_.settings);
    if (isFixed()) drawDesign(subkey(key_, "fixed regressors"));
  }

  [[nodiscard]] std::vector<Method> methods() const override {
    std::vector<Method> all = spec_.tests;
    all.insert(all.end(), spec_.intervals.begin(), spec_.intervals.end());
    return all;
  }

  std::vector<Tally> run(Index first, Index count) override {
    std::vector<Tally> tallies(spec_.tests.size() + spec_.intervals.size());
    for (Index sample = first; sample < first + count; ++sample) {
      const RandomKey key = subkey(subkey(key_, "sample"), sample);
      if (!isFixed()) drawDesign(subkey(key, "regressors"));
      RandomStream stream(subkey(key, "errors"));
      const Vector errors = errors_.draw(spec_.n, stream).array() - errors_.mean();
      const Response response = hypothesis_.respond(mean_ + deviations_.cwiseProduct(errors));

      Tally* tally = tallies.data();
      for (const TestTrial& trial : trials_) trial.record(response, key, *tally++);
      const double offset = lastCoordinate_ - hypothesis_.z().col(spec_.r - 1).dot(response.tested);
      for (const Method& method : spec_.intervals)
        recordCoverage(method, spec_.settings, focused_, response, offset, key, *tally++);
    }
    return tallies;
  }

 private:
  [[nodiscard]] bool isFixed() const { return spec_.fixedRegressors || !regressors_.isRandom(); }

  [[nodiscard]] Vector deviationsOf(const Matrix& x) const {
    if (spec_.variance == "calhoun") {
      return x.col(regressors_.columnOf(1)).unaryExpr([&](double value) { return 1 + regressors_.law().cdf(value); });
    }
    if (spec_.variance == "gregory") return 0.25 + (x.col(regressors_.columnOf(2)).array() + kUniformReach).square();
    if (spec_.variance == "davidson-flachaire") return x.col(regressors_.columnOf(1)).cwiseAbs();
    if (spec_.gamma == 0) return Vector::Ones(spec_.n);
    const Vector sums = times(x, Vector::Ones(spec_.m)).cwiseAbs();  // Richard's equation 20
    return withUnitMeanSquare(
        (sums / sums.maxCoeff()).unaryExpr([&](double sum) { return std::pow(sum, spec_.gamma); }));
  }

  void drawDesign(RandomKey key) {
    RandomStream stream(key);
    Matrix x = regressors_.draw(stream);
    const double slope = spec_.delta / std::pow(real(spec_.r), 0.75);
    const Vector last = x.col(spec_.m - 1);
    mean_ = times(x.rightCols(spec_.r), Vector::Constant(spec_.r, slope));
    deviations_ = deviationsOf(x);

    const Matrix triangle = orthonormalize(x).triangle;
    if (x.cols() < spec_.m)
      throw InputError("bad-option", "The simulated regressors are collinear. Use a law with lighter tails.", {},
                       "regressors");
    lastCoordinate_ = triangle(spec_.m - 1, spec_.m - 1) * slope;
    // The linear part of the square is removed, so that the best linear predictor keeps its coefficients.
    if (spec_.curvature != 0 && isFixed()) {
      Vector squares = last.cwiseAbs2();
      projectOut(x, squares);
      mean_ += spec_.curvature * squares;
    } else if (spec_.curvature != 0) {
      mean_ += spec_.curvature * last.unaryExpr([&](double value) { return regressors_.law().curvature(value); });
    }

    if (!spec_.intervals.empty()) focused_ = lastColumnsOf(x, 1);
    hypothesis_ = lastColumnsOf(std::move(x), spec_.r);
    if (regressors_.hasConstant()) hypothesis_.constant = hypothesis_.ordered().columns().col(0);
    for (TestTrial& trial : trials_) trial.use({hypothesis_});
  }

  ExperimentSpec spec_;
  Regressors regressors_;
  Law errors_;
  RandomKey key_;
  std::vector<TestTrial> trials_;

  Hypothesis hypothesis_;
  Hypothesis focused_;
  Vector mean_;
  Vector deviations_;
  double lastCoordinate_ = 0;  // of the linear part of the mean
};

}  // namespace

std::unique_ptr<Simulation> makeExperiment(const ExperimentSpec& spec) {
  withField("m", [&] { checkSize(real(spec.n), real(spec.m)); });
  return std::make_unique<Experiment>(spec);
}

}  // namespace manyreg
