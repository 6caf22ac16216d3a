#include "frame/frame.h"

#include <algorithm>
#include <map>
#include <utility>

#include "frame/adoption.h"
#include "frame/faults.h"
#include "frame/frame_notes.h"
#include "frame/panel_check.h"
#include "frame/row_filter.h"
#include "language/limits.h"
#include "values/timeline.h"

namespace manyreg {
namespace {

// Everything is computed on all rows. Then the rows are chosen, and each value is checked and taken on those.
class FrameBuilder {
 public:
  FrameBuilder(Table table, const ParsedModel& model, std::optional<int> errorLags)
      : model_(model), hasPeriods_(errorLags && model.time), evaluator_(std::in_place, std::move(table), model) {
    frame_.dependence.lags = errorLags;
    frame_.dependence.isPanel = model.unit.has_value();
    frame_.dependence.lagsByRows = model.lagsValues && !model.unit && !model.time;
  }

  Frame build() {
    frame_.formula = model_.formula;
    frame_.notes = model_.formula.notes;

    chooseRows();
    checkValues();
    if (model_.formula.adoptionTerm) keepCompared(model_.formula.terms[*model_.formula.adoptionTerm][0]);
    examineTime();
    evaluator_.reset();  // from here on, each column is freed once it has been taken
    takeValues();
    remarkOn(frame_);
    return std::move(frame_);
  }

 private:
  // A column that is not a term: the response, a fixed effect, a cluster, the weight or the time.
  struct Input {
    const Expression* expression;
    const char* field;
    Values values;
  };

  void require(const Expression& expression, const char* field, RowFilter& filter, bool isNumeric = false) {
    withField(field, [&] {
      const auto [place, isNew] = inputs_.try_emplace(canonicalText(expression), Input{&expression, field, {}});
      Values& values = place->second.values;
      if (isNew) {
        values = evaluator_->evaluate(expression);
        filter.require(values, expression);
      }
      if (isNumeric) checkNumeric(values, expression);
    });
  }

  Values& valuesOf(const Expression& expression) { return inputs_.at(canonicalText(expression)).values; }

  void chooseRows() {
    const Formula& formula = model_.formula;
    RowFilter filter(model_.subset, *evaluator_, frame_.notes);
    require(formula.response, "model", filter, true);
    for (const Expression& offset : formula.offsets) require(offset, "model", filter, true);
    for (const int place : formula.usedVariables()) {
      const ComputedVariable& variable =
          variables_.try_emplace(place, formula.variables[place], *evaluator_).first->second;
      for (const Values& values : variable.inputs()) filter.require(values, variable.expression());
    }
    for (const Effect& effect : formula.effects) {
      for (const Expression& factor : effect) require(factor, "model", filter);
    }
    for (const Effect& clusters : model_.clusters) {
      for (const Expression& factor : clusters) require(factor, "clusterBy", filter);
    }
    if (model_.weight) require(model_.weight->expression, "weightBy", filter, true);
    if (hasPeriods_) require(model_.time->expression, "panel.time", filter);

    const Panel* panel = evaluator_->panelIfBuilt();
    const std::optional<Note> gaps = panel != nullptr ? panel->gaps() : std::nullopt;
    frame_.rows = filter.rows(gaps ? " " + gaps->message : "");
    frame_.rowsInSubset = filter.rowsInSubset();
    if (gaps) frame_.notes.push_back(*gaps);
    if (!model_.weight) return;
    const Expression& weight = model_.weight->expression;
    withField("weightBy", [&] { dropWeightless({weight.text, valuesOf(weight)}, frame_.rows, frame_.notes); });
  }

  void checkValues() {
    double width = 0;
    for (const auto& entry : variables_) width += entry.second.width();
    checkSize(static_cast<double>(frame_.rows.size()), width);
    for (const auto& entry : inputs_) {
      const Input& input = entry.second;
      withField(input.field, [&] { checkFinite(input.values, *input.expression, frame_.rows, *evaluator_); });
    }
    for (const auto& entry : variables_) entry.second.checkFinite(frame_.rows, *evaluator_);
  }

  void keepCompared(int variable) {
    const Values& adoption = variables_.at(variable).inputs()[0];
    std::vector<Grouping> groupings{groupingOf(evaluator_->unit().value(), frame_.rows),
                                    groupingOf(evaluator_->time().value(), frame_.rows)};
    for (const Effect& effect : model_.formula.effects) groupings.push_back(combinationsOf(effect));
    dropUncompared(adoption, groupings, frame_.rows, frame_.notes);
    for (const int row : frame_.rows) frame_.isTreated.push_back(isTreated(adoption, row) ? 1 : 0);
  }

  void checkRowOrder() {
    const std::optional<PanelWarning> warning =
        panelWarning(evaluator_->givenColumns(), evaluator_->rows(), evaluator_->unit(), model_.lagsValues);
    if (!warning) return;
    frame_.notes.push_back(warning->note);
    frame_.likelyPanel = warning->panel;
    if (model_.unit) frame_.likelyPanel->unit = model_.unit->expression.text;
  }

  void examineTime() {
    if (model_.needsPanelCheck) checkRowOrder();
    Dependence& dependence = frame_.dependence;
    const std::optional<NamedValues> unit = evaluator_->unit();
    if (unit && !firstNonFinite(unit->values, frame_.rows))
      dependence.statedUnits =
          std::make_shared<Grouping>(groupingOf({model_.unit->expression.text, unit->values}, frame_.rows));
    const std::optional<NamedValues> time = evaluator_->time();
    if (!time) return;
    // A lag has checked all rows for repeated times. Without one, only the rows in use matter.
    if (evaluator_->panelIfBuilt() == nullptr) {
      const Panel checked(unit, time, evaluator_->rows(), frame_.rows);
    }
    if (!hasPeriods_ && firstNonFinite(time->values, frame_.rows)) return;
    Timeline line = timelineOf(*time, frame_.rows);
    line.periods.name = model_.time->expression.text;
    dependence.statedTimes = std::make_shared<Grouping>(std::move(line.periods));
    if (!hasPeriods_) return;
    dependence.periods = dependence.statedTimes;
    dependence.periodSteps = {0};
    for (std::size_t at = 1; at < line.steps.size(); ++at) {
      dependence.periodSteps.push_back(dependence.periodSteps.back() +
                                       static_cast<int>(std::lround(line.steps[at] - line.steps[at - 1])));
    }
    const auto isGapNote = [](const Note& note) { return note.code == "time-gaps"; };
    if (line.gaps && std::none_of(frame_.notes.begin(), frame_.notes.end(), isGapNote))
      frame_.notes.push_back(*line.gaps);
  }

  Vector numbersOf(const Expression& expression) {
    Vector numbers(frame_.rows.size());
    gatherCells(valuesOf(expression), frame_.rows, numbers.data());
    return numbers;
  }

  // A column that is both an effect and the clusters is sorted into groups once.
  Grouping groupsOf(const Expression& expression) {
    const std::string name = canonicalText(expression);
    for (const Grouping& effect : frame_.effects) {
      if (effect.name == name) return effect;
    }
    return groupingOf({name, valuesOf(expression)}, frame_.rows);
  }

  Grouping combinationsOf(const Effect& factors) {
    Grouping groups = groupsOf(factors[0]);
    for (std::size_t at = 1; at < factors.size(); ++at) groups = combined(groups, groupsOf(factors[at]));
    return groups;
  }

  void subtractOffsets() {
    if (model_.formula.offsets.empty()) return;
    frame_.offset = Vector::Zero(frame_.response.size());
    for (const Expression& offset : model_.formula.offsets) frame_.offset += numbersOf(offset);
    frame_.response -= frame_.offset;
  }

  void takeValues() {
    for (const Effect& effect : model_.formula.effects) frame_.effects.push_back(combinationsOf(effect));
    for (const Effect& factors : model_.clusters) {
      Grouping groups = combinationsOf(factors);
      if (factors.size() == 1 && factors[0].kind == Expression::kName) groups.name = factors[0].text;
      frame_.dependence.clusters.push_back(std::make_shared<Grouping>(std::move(groups)));
    }
    if (model_.weight) frame_.weights = numbersOf(model_.weight->expression);
    frame_.response = numbersOf(model_.formula.response);
    subtractOffsets();
    inputs_.clear();
    frame_.variables.resize(model_.formula.variables.size());
    for (auto& entry : variables_) frame_.variables[entry.first] = entry.second.takeOn(frame_.rows);
  }

  const ParsedModel& model_;
  bool hasPeriods_;
  std::optional<Evaluator> evaluator_;
  std::map<std::string, Input> inputs_;
  std::map<int, ComputedVariable> variables_;  // by place in the formula
  Frame frame_;
};

}  // namespace

Frame buildFrame(Table table, const ModelSpec& spec) {
  const ParsedModel model = parseModel(table, spec);
  return withField("model", [&] {
    if (table.rows == 0) throw InputError("no-rows", "The data has no rows.");
    return FrameBuilder(std::move(table), model, spec.errorLags).build();
  });
}

}  // namespace manyreg
