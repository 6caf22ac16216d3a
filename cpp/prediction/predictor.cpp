#include "prediction/predictor.h"

#include <algorithm>
#include <set>
#include <utility>

#include "common/text.h"
#include "prediction/recoded_variable.h"
#include "values/labels.h"

namespace manyreg {
namespace {

constexpr std::size_t kMostKnown = 200;

// Weighted means. One that cancels to within rounding is exactly zero.
class Means {
 public:
  Means(int count, const Vector& weights, Index rows) : weights_(weights), sums_(count), sizes_(count) {
    for (Index row = 0; row < rows; ++row) total_ += weightOf(row);
  }

  void add(int place, Index row, double value) {
    sums_[place] += weightOf(row) * value;
    sizes_[place] += weightOf(row) * std::abs(value);
  }

  [[nodiscard]] double operator[](int place) const {
    if (!std::isfinite(sums_[place])) {
      throw InputError("out-of-domain", "A term of the model, or its slope, is not a finite number there.");
    }
    return std::abs(sums_[place]) < 1e-14 * sizes_[place] ? 0 : sums_[place] / total_;
  }

 private:
  [[nodiscard]] double weightOf(Index row) const { return weights_.size() > 0 ? weights_[row] : 1; }

  const Vector& weights_;
  std::vector<double> sums_, sizes_;
  double total_ = 0;
};

// A term's column is a product with one level or column of each variable. The first variable's changes fastest.
class TermAverager {
 public:
  TermAverager(const TermCoding& coding, std::vector<const RecodedVariable*> parts, bool wantsSlope)
      : coding_(coding), parts_(std::move(parts)), wantsSlope_(wantsSlope) {}

  // Adds the row's value to each column that is not zero in it.
  void add(Means& means, Index row) const { add(means, row, 0, 0, 1, 1, 0); }

 private:
  void add(Means& means, Index row, std::size_t part, int column, int stride, double product, double slope) const {
    if (part == parts_.size()) return means.add(column, row, wantsSlope_ ? slope : product);
    const auto& [fitted, skipsBase, count] = coding_.parts[part];
    const RecodedVariable& variable = *parts_[part];
    if (fitted->isFactor()) {
      const int level = variable.codes[row];
      if (skipsBase && level == fitted->base) return;
      const int place = skipsBase && level > fitted->base ? level - 1 : level;
      return add(means, row, part + 1, column + stride * place, stride * count, product, slope);
    }
    for (int place = 0; place < count; ++place) {
      const double value = variable.values[place][row];
      const double ownSlope = variable.slopes.empty() ? 0 : variable.slopes[place][row];
      add(means, row, part + 1, column + stride * place, stride * count, product * value,
          slope * value + product * ownSlope);
    }
  }

  const TermCoding& coding_;
  std::vector<const RecodedVariable*> parts_;
  bool wantsSlope_;
};

// The places of the variables that are in some term. Instruments are not.
std::set<int> regressorsOf(const Formula& formula) {
  std::set<int> places;
  for (const Term& term : formula.terms) {
    for (const int place : term) places.insert(place);
  }
  return places;
}

InputError noSlope(const Expression& column) {
  const std::string name = writtenName(column.text);
  return {"no-slope",
          "The fitted value has no slope in " + name +
              ": it changes only in steps, or not at all. Compare two values: " + "predict(" + name +
              " = …) - predict(" + name + " = …).",
          column.span};
}

}  // namespace

Predictor::Predictor(Table table, const ModelSpec& spec)
    : model_(parseModel(table, spec)),
      scope_(table),
      columns_(static_cast<int>(table.columns.size())),
      frame_(buildFrame(table, spec)),
      codings_(codeTerms(frame_)),
      data_(std::move(table), model_) {
  for (const NamedExpression& variable : spec.variables) scope_.define(variable.name);
  const Formula& formula = frame_.formula;
  std::vector<const Expression*> terms;
  std::vector<const Expression*> effects;
  for (const int place : regressorsOf(formula)) terms.push_back(&formula.variables[place]);
  for (const Expression& offset : formula.offsets) terms.push_back(&offset);
  for (const Effect& effect : formula.effects) {
    for (const Expression& factor : effect) effects.push_back(&factor);
  }
  inTerms_ = placesRead(terms, model_, columns_);
  inEffects_ = placesRead(effects, model_, columns_);
}

const Prediction& Predictor::of(const Expression& call) {
  if (frame_.formula.adoptionTerm) {
    throw InputError(
        "needs-regressors",
        call.text + "() cannot be used with att() or event(), whose coefficients are already average effects.",
        call.span);
  }
  const std::string text = canonicalText(call);
  if (known_.count(text) > 0) return known_[text];
  if (known_.size() >= kMostKnown) known_.clear();
  const Request request = read(call);
  try {
    Prediction prediction = compute(request);
    return known_[text] = std::move(prediction);
  } catch (const InputError& error) {
    if (error.code == "no-slope") throw;
    // Its span would be in the model's text.
    throw InputError(error.code, text + " cannot be computed. " + error.what(), call.span);
  }
}

Expression Predictor::regressorNamed(const std::string& name, Span span) const {
  Expression column = scope_.named(name, span);
  if (inEffects_[column.place] != 0) {
    throw InputError(
        "not-a-regressor",
        inQuotes(name) + " is among the fixed effects, which have no coefficients. Move it before the bar.", span);
  }
  if (inTerms_[column.place] != 0) return column;
  throw InputError("not-a-regressor", "No term of the model changes with " + inQuotes(name) + ".", span);
}

Values Predictor::settingFor(const Expression& name, Expression value) {
  value.parameter.clear();
  if (value.kind == Expression::kName && !scope_.has(value.text) && data_.evaluate(name).labels) {
    throw InputError("syntax", "Put a label in quotes: " + writtenText(value.text) + ".", value.span);
  }
  scope_.resolve(value);
  forEachNode(value, [&](const Expression& node) {
    if (node.kind != Expression::kName || inTerms_[node.place] != 0) return;
    throw InputError("not-a-regressor", "A value can be computed only from the model’s own regressors.", node.span);
  });
  const Values given = data_.evaluate(value);
  if (!given.isConstant || !std::isfinite(given[0])) {
    throw InputError("syntax", "Give " + writtenName(name.text) + " one value, the same for every row.", value.span);
  }
  Values setting = data_.evaluate(name);
  const double cell = cellsFor({given}, setting, name, value.span)[0];
  auto cells = std::make_shared<Vector>(data_.rows());
  std::fill_n(cells->data(), cells->size(), setting.isSingle ? toSingle(cell) : cell);
  setting.cells = std::move(cells);
  setting.isConstant = false;
  return setting;
}

Predictor::Request Predictor::read(const Expression& call) {
  const bool isSlope = call.calls("slope");
  const char* usage = isSlope ? "Write slope(x) for the average slope in a column, or slope(x, x = 20, g = \"b\")."
                              : "Name each value, as in predict(x = 20, g = \"b\").";
  Request request;
  for (const Expression& argument : call.operands) {
    if (!argument.parameter.empty()) {
      const Expression name = regressorNamed(argument.parameter, argument.span);
      if (!request.settings.emplace(name.place, settingFor(name, argument)).second)
        throw InputError("syntax", inQuotes(name.text) + " is set twice.", argument.span);
    } else if (isSlope && request.slopeOf == nullptr && argument.kind == Expression::kName) {
      request.slopeOf = &argument;
      request.slopePlace = regressorNamed(argument.text, argument.span).place;
    } else {
      throw InputError("syntax", usage, argument.span);
    }
  }
  if (isSlope && request.slopeOf == nullptr) throw InputError("syntax", usage, call.span);
  return request;
}

Prediction Predictor::compute(const Request& request) {
  const Formula& formula = frame_.formula;
  const bool wantsSlope = request.slopeOf != nullptr;
  Evaluator data = data_;  // a copy, since each counts its work against a limit
  Scenario scenario(data, request.settings);
  Differentiator differentiator(scenario, request.slopePlace);
  for (int place = columns_; place < sizeOf(inTerms_); ++place) {
    if (inTerms_[place] == 0 || request.settings.count(place) > 0) continue;
    const Expression& definition = model_.variables[place - columns_].expression;
    scenario.redefine(place, definition);
    if (wantsSlope) differentiator.define(place, definition);
  }
  const Recoder recoder{frame_.rows, data, scenario, wantsSlope ? &differentiator : nullptr};
  const Index rows = sizeOf(frame_.rows);

  Prediction result{{}, !wantsSlope && formula.effects.empty()};
  bool hasSlope = false;
  const auto note = [&](const RecodedVariable& variable) {
    result.isOfOneCase = result.isOfOneCase && variable.isSameInEveryRow();
    hasSlope = hasSlope || !variable.slopes.empty();
  };
  std::vector<RecodedVariable> variables(formula.variables.size());
  for (const int place : regressorsOf(formula))
    note(variables[place] = recoder.recode(formula.variables[place], frame_.variables[place]));

  Means offsets(1, frame_.weights, rows);
  for (const Expression& expression : formula.offsets) {
    const RecodedVariable offset = recoder.recodeNumbers(expression);
    note(offset);
    for (const Cells& cells : wantsSlope ? offset.slopes : offset.values) {
      for (Index row = 0; row < rows; ++row) offsets.add(0, row, cells[row]);
    }
  }
  if (wantsSlope && !hasSlope) throw noSlope(*request.slopeOf);
  result.form.constant = offsets[0];

  const bool hasIntercept = formula.intercept && formula.effects.empty();
  if (!wantsSlope && hasIntercept) result.form.weights[0] = 1;
  if (!wantsSlope && !formula.effects.empty()) result.form.weights[kMeanOfEffects] = 1;
  int first = hasIntercept ? 1 : 0;
  for (std::size_t term = 0; term < codings_.size(); ++term) {
    std::vector<const RecodedVariable*> parts;
    for (const int place : formula.terms[term]) parts.push_back(&variables[place]);
    const TermAverager averager(codings_[term], std::move(parts), wantsSlope);
    Means means(codings_[term].width, frame_.weights, rows);
    for (Index row = 0; row < rows; ++row) averager.add(means, row);
    for (int column = 0; column < codings_[term].width; ++column) {
      if (means[column] != 0) result.form.weights[first + column] = means[column];
    }
    first += codings_[term].width;
  }
  return result;
}

}  // namespace manyreg
