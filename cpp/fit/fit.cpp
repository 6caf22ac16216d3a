#include "fit/fit.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "fit/least_squares.h"
#include "model/base_level.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

std::vector<std::string> namesAt(const ModelNames& names, const std::vector<Index>& places) {
  std::vector<std::string> result;
  result.reserve(places.size());
  for (const Index place : places) result.push_back(joinedName(names.coefficients[place]));
  return result;
}

std::vector<std::string> namesOutside(const ModelNames& names, const std::vector<Index>& kept) {
  std::vector<Index> others;
  for (Index j = 0; j < static_cast<Index>(names.coefficients.size()); ++j) {
    if (!std::binary_search(kept.begin(), kept.end(), j)) others.push_back(j);
  }
  return namesAt(names, others);
}

void checkDegreesOfFreedom(const LeastSquares& solved, const Design& design) {
  if (solved.q.cols() == 0) throw InputError("empty-model", "Every regressor is zero in the rows that are used.");
  if (solved.q.cols() < solved.q.rows()) return;
  const bool rowsDropped = !design.notes.empty() && design.notes[0].code == "rows-dropped";
  throw InputError("too-few-rows", "The model has " +
                                       counted(static_cast<double>(design.names.coefficients.size()), "coefficient") +
                                       " and only " + counted(real(solved.q.rows()), "row") +
                                       ", which leaves no residual degree of freedom. Use fewer terms or more rows." +
                                       (rowsDropped ? " " + design.notes[0].message : "") + idColumnHint(design.notes));
}

void remarkOnFit(const LeastSquares& solved, const Design& design, std::vector<Note>& notes) {
  const std::vector<std::string> dropped = namesOutside(design.names, solved.kept);
  if (!dropped.empty()) {
    notes.push_back({"columns-dropped", "Dropped as collinear with earlier columns: " + listText(dropped) + "."});
  }
  if (!solved.nearlyCollinear.empty()) {
    notes.push_back({"nearly-collinear", "Kept, but collinear with earlier columns to seven digits: " +
                                             listText(namesAt(design.names, solved.nearlyCollinear)) +
                                             ". If the rest is rounding in the file, remove them from the model."});
  }
  if (!solved.perfect) return;
  if (design.y.minCoeff() == design.y.maxCoeff()) {
    notes.push_back(
        {"constant-response", design.names.response + " is the same in every row, so nothing can be tested."});
  } else {
    notes.push_back({"perfect-fit", "The model fits " + design.names.response +
                                        " perfectly. With no residuals, nothing can be tested."});
  }
}

// Every β that meets the restrictions is β₀ + N·(free coefficients). Orthonormalizing R·[N, pivots' axes] gives
// Q₀ and then Z in the coordinates of Q. Columns before the first restricted one stay as they are.
Matrix rotationFor(const Matrix& triangle, const Restrictions& restrictions) {
  const Index m = triangle.cols();
  const auto r = static_cast<Index>(restrictions.solved.size());
  Index first = m;
  for (const auto& entry : restrictions.solved) first = std::min<Index>(first, entry.second.weights.begin()->first);
  const Index size = m - first;
  // With one restriction, s has the sign of its left side less its right.
  const bool flipped = r == 1 && restrictions.stated[0].weights.at(restrictions.solved.begin()->first) < 0;
  if (size == r && !flipped) return {};

  std::vector<Index> places(m);
  Matrix spanning(size, size);
  Index nextFree = 0;
  Index nextPivot = size - r;
  for (Index j = first; j < m; ++j) {
    places[j] = restrictions.solved.count(static_cast<int>(j)) > 0 ? nextPivot++ : nextFree++;
    spanning.col(places[j]) = triangle.col(j).tail(size);
  }
  for (const auto& [pivot, row] : restrictions.solved) {
    for (const auto& [j, weight] : row.weights) {
      if (j != pivot) spanning.col(places[j]) -= weight * triangle.col(pivot).tail(size);
    }
  }
  for (Index j = 0; j < size; ++j) spanning.col(j) /= spanning.col(j).cwiseAbs().maxCoeff();
  if (flipped) spanning.col(size - 1) *= -1;
  orthonormalize(spanning);
  if (spanning.cols() < size || !spanning.allFinite()) {
    throw InputError("out-of-domain", "The restrictions’ numbers are too far apart in size. Rescale the columns.");
  }
  return spanning;
}

void rotateTrailing(Matrix& q, const Matrix& rotation) {
  constexpr Index kRowsAtOnce = 10 * kPanelWidth;
  for (Index row = 0; row < q.rows() && rotation.size() > 0; row += kRowsAtOnce) {
    auto block = q.block(row, q.cols() - rotation.cols(), std::min(kRowsAtOnce, q.rows() - row), rotation.cols());
    block = product(block, rotation);
  }
}

// The constant can also be spanned without an intercept, by a factor's full set of levels.
Vector constantIn(const Matrix& q, const Vector& rootWeights, bool intercept) {
  Vector constant = rootWeights.normalized();
  if (intercept) return constant;
  Vector rest = constant;
  projectOut(q, rest);
  return rest.norm() < 1e-10 ? constant : Vector();
}

}  // namespace

std::vector<std::string> Fit::coefficientNames() const { return namesAt(names, kept); }

std::vector<std::string> Fit::droppedNames() const { return namesOutside(names, kept); }

Vector Fit::rotated(Vector coordinates) const {
  coordinates.tail(rotation.cols()) = transposedTimes(rotation, coordinates.tail(rotation.cols()));
  return coordinates;
}

Vector Fit::unrotated(Vector coordinates) const {
  coordinates.tail(rotation.cols()) = times(rotation, coordinates.tail(rotation.cols()));
  return coordinates;
}

FittedModel fitModel(Design design, std::string_view hypothesis) {
  const std::vector<HypothesisItem> items =
      withField("hypothesis", [&] { return parseHypothesis(hypothesis, design.names); });
  Fit fit;
  fit.rootWeights = Vector::Ones(design.y.size());
  if (design.weights.size() > 0) fit.rootWeights = (design.weights / design.weights.maxCoeff()).cwiseSqrt();
  LeastSquares solved = solveLeastSquares(std::move(design.x), design.y, fit.rootWeights, design.names.intercept);
  withField("model", [&] { checkDegreesOfFreedom(solved, design); });
  Restrictions restrictions = withField("hypothesis", [&] {
    Restrictions reduced = reduceHypothesis(items, design.names, solved.kept, solved.columnSizes);
    fit.rotation = rotationFor(solved.triangle, reduced);
    return reduced;
  });
  std::vector<Note> notes = design.notes;
  remarkOnFit(solved, design, notes);
  notes.insert(notes.end(), restrictions.notes.begin(), restrictions.notes.end());
  for (Note& note : baseLevelNotes(items, design.names)) notes.push_back(std::move(note));

  rotateTrailing(solved.q, fit.rotation);
  fit.basis = makeBasis(std::move(solved.q), static_cast<Index>(restrictions.solved.size()));
  fit.basis.rows = std::move(design.rows);
  fit.basis.clusters = std::move(design.clusters);
  for (const int cluster : fit.basis.clusters)
    fit.basis.clusterCount = std::max<Index>(fit.basis.clusterCount, cluster + 1);
  fit.basis.constant = constantIn(fit.basis.q, fit.rootWeights, design.names.intercept);

  Vector shifted = solved.coordinates;  // Q'(y − Xβ₀)
  for (const auto& [pivot, row] : restrictions.solved) {
    if (row.constant != 0) shifted += row.constant / solved.unit * solved.triangle.col(pivot);
  }
  fit.response = {std::move(solved.residuals), fit.rotated(shifted).tail(fit.basis.r), std::move(solved.centred)};
  if (!(fit.response.tested.norm() < 1e60)) {
    throw InputError("out-of-domain", "The hypothesis’s values are too far from the data to compute.", {},
                     "hypothesis");
  }
  if (fit.basis.constant.size() > 0) projectOut(fit.basis.constant, fit.response.centred);
  fit.unit = solved.unit;
  fit.perfect = solved.perfect;
  fit.names = std::move(design.names);
  fit.kept = std::move(solved.kept);
  fit.estimates = std::move(solved.estimates);
  fit.triangle = std::move(solved.triangle);
  fit.y = std::move(design.y);
  return {std::move(fit), std::move(restrictions.stated), std::move(notes)};
}

// c'β̂ = (R⁻ᵀc)' Q'y
Contrast contrastOf(const Fit& fit, const LinearForm& onKeptCoefficients) {
  Vector weights = Vector::Zero(fit.basis.m());
  for (const auto& [place, weight] : onKeptCoefficients.weights) weights[place] = weight;
  const Vector direction = fit.rotated(solveTransposedUpper(fit.triangle, weights));
  const double length = direction.blueNorm();
  return {direction / length, weights.dot(fit.estimates) + onKeptCoefficients.constant, length * fit.unit};
}

Contrast contrastOf(const Fit& fit, std::string_view text) {
  const LinearForm written = parseContrast(text, fit.names);
  const LinearForm form = onKept(written, fit.kept);
  if (form.weights.empty()) throw onlyDropped(written, fit.names, {});
  return contrastOf(fit, form);
}

}  // namespace manyreg
