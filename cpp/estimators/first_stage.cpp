#include "estimators/first_stage.h"

#include "common/text.h"
#include "estimators/weighting.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/random.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr double kNothingLeft = 1e-9;  // of a norm

[[noreturn]] void refuseInstruments(const std::string& message) {
  throw InputError("bad-instruments", message, {}, "model");
}

bool isWithin(const Space& space, Vector v) {
  const double size = v.blueNorm();
  space.projectOut(v);
  return v.blueNorm() <= kNothingLeft * size;
}

// A random combination of a term's columns lies within the controls only if all of them do.
void requireEachToAdd(const Design& design, const Space& restricted, const Vector& rootWeights) {
  const Instruments& instruments = design.instruments;
  RandomStream stream(seedKey(1));
  for (int term = 0; term < sizeOf(design.names.instruments); ++term) {
    Vector mixed = Vector::Zero(design.y.size());
    for (Index j = 0; j < instruments.x.cols(); ++j) {
      if (instruments.termOfColumn[j] == term)
        mixed += (1 + stream.uniform()) * instruments.x.col(j).cwiseProduct(rootWeights);
    }
    for (std::size_t f = 0; f < instruments.absorbed.size(); ++f) {
      const Grouping& groups = *instruments.absorbed[f];
      if (instruments.termOfAbsorbed[f] == term)
        mixed = spreadOverRows(groups, rootWeights,
                               Vector::NullaryExpr(groups.count, [&](Index) { return stream.uniform(); }));
    }
    if (!isWithin(restricted, std::move(mixed))) continue;
    refuseInstruments("The instrument " + design.names.instruments[term].name + " adds nothing to the " +
                      (design.names.effects.empty() ? "controls" : "controls and fixed effects") +
                      ", so it cannot be an instrument. Leave it out of one or the other.");
  }
}

Hypothesis hypothesisOf(const Design& design, const LeastSquares& whole) {
  if (!design.instruments.absorbed.empty()) return {whole.space, solveWithout(design).space};
  const Index controls = design.x.cols() - design.specialCount;
  const Index r = whole.kept.end() - std::lower_bound(whole.kept.begin(), whole.kept.end(), controls);
  const Vector first = design.x.col(design.firstSpecial).cwiseProduct(whole.rootWeights);
  if (r != 1 || whole.space.columns().rightCols<1>().dot(first) >= 0) return {whole.space, whole.space, r};
  Matrix flipped = whole.space.columns();
  flipped.rightCols<1>() *= -1;
  const Space space(std::move(flipped), whole.space.effects());
  return {space, space, r};
}

void requireEnough(const FirstStage& stage, const Design& design) {
  const Index count = sizeOf(stage.d);
  std::vector<std::string> instruments;
  instruments.reserve(design.names.instruments.size());
  for (const EffectNames& term : design.names.instruments) instruments.push_back(term.name);
  if (stage.hypothesis.r() < count) {
    refuseInstruments(listText(stage.names) + " need at least " + counted(real(count), "instrument") + ", and " +
                      listText(instruments) + (instruments.size() == 1 ? " gives " : " give ") +
                      countText(real(stage.hypothesis.r())) + ". Add an instrument, or make a regressor a control.");
  }
  if (stage.hypothesis.d() <= 0)
    refuseInstruments(
        "The instruments and controls are as many as the rows, so they fit anything. Use fewer instruments.");
  Matrix explained = stage.endogenousParts(0);
  for (Index j = 0; j < count; ++j) {
    const double rest = stage.d[j].residualsOf(true).blueNorm();
    if (rest <= kNothingLeft * stage.d[j].centred.blueNorm() ||
        design.x.col(design.firstSpecial + j).isConstant(design.x(0, design.firstSpecial + j), 1e-14))
      refuseInstruments(stage.names[j] +
                        " is collinear with the controls or fixed effects, so no instrument can move it.");
    explained.col(j) /= rest;
  }
  orthonormalize(explained, [&](Index j, double remainder, const Vector&, const Orthonormalized&) {
    if (remainder < kNothingLeft)
      refuseInstruments("The instruments do not move " + stage.names[j] +
                        (j > 0 ? " apart from the other endogenous regressors." : " at all."));
    return false;
  });
}

}  // namespace

FirstStage::FirstStage(const Design& design) {
  const LeastSquares whole = solveWithout(design, design.instruments.x, design.instruments.absorbed);
  hypothesis = hypothesisOf(design, whole);
  requireEachToAdd(design, hypothesis.space(true), whole.rootWeights);
  hypothesis.rows = std::make_shared<const Rows>(design.rows);
  if (isWithin(hypothesis.space(true), whole.rootWeights)) hypothesis.constant = whole.rootWeights.normalized();

  unit = whole.unit;
  // A constant is taken off first, which costs no digits however far a column is from zero.
  const auto responseOf = [&](const Vector& column) {
    const double level = hypothesis.constant.size() > 0 ? column.mean() : 0;
    return hypothesis.respond((column.array() - level).matrix().cwiseProduct(whole.rootWeights) / unit);
  };
  y = responseOf(design.y);
  for (Index j = design.firstSpecial; j < design.firstSpecial + design.specialCount; ++j) {
    d.push_back(responseOf(design.x.col(j)));
    names.push_back(joinedName(design.names.coefficients[design.coefficientOfColumn[j]]));
  }
  requireEnough(*this, design);
}

Response FirstStage::responseAt(const Vector& theta) const {
  Response response = y;
  for (Index j = 0; j < theta.size(); ++j) {
    response.residuals -= theta[j] * d[j].residuals;
    response.tested -= theta[j] * d[j].tested;
    response.centred -= theta[j] * d[j].centred;
  }
  return response;
}

Matrix FirstStage::endogenousParts(double share) const {
  Matrix parts(hypothesis.n(), d.size());
  for (Index j = 0; j < parts.cols(); ++j) parts.col(j) = d[j].tested + share * d[j].residuals;
  return parts;
}

Vector FirstStage::twoStageEstimates() const {
  Matrix basis = endogenousParts(0);
  const Matrix triangle = orthonormalize(basis).triangle;
  return solveUpper(triangle, transposedTimes(basis, y.tested));
}

// With M̃Y = QR, the least share of any combination that B keeps is the least eigenvalue ρ of (BYR⁻¹)'(BYR⁻¹), and
// κ = 1 / (1 − ρ).
double FirstStage::kappa() const {
  const Index count = sizeOf(d);
  Matrix all(hypothesis.n(), count + 1);
  Matrix explained(hypothesis.n(), count + 1);
  all.leftCols(count) = endogenousParts(1);
  all.col(count) = y.residualsOf(true);
  explained.leftCols(count) = endogenousParts(0);
  explained.col(count) = y.tested;
  const Matrix triangle = orthonormalize(all).triangle;
  if (hypothesis.r() == count || all.cols() <= count) return 1;
  const double share = eigenvalues(gram(product(explained, invertTriangle(triangle)))).minCoeff();
  return share < 1 - 1e-10 ? 1 / (1 - share) : 1;
}

}  // namespace manyreg
