// The core's one entry point: call(name, argument) gives { value }, or else why there is none.
// A worker keeps its last model, hypothesis, job and simulation, so that the next call repeats no set-up.
#include <emscripten/bind.h>

#include <map>
#include <memory>
#include <new>
#include <utility>

#include "bindings/convert.h"
#include "expression/parsed_model.h"

namespace manyreg {
namespace {

// The object built for the last key. The old one is freed before the new one is built.
template <class T>
class Last {
 public:
  template <class Build>
  T& get(const val& name, const Build& build) {
    const auto key = name.as<std::string>();
    if (!held_ || key != key_) {
      held_.reset();
      held_ = build();
      key_ = key;
    }
    return *held_;
  }
  void clear() { held_.reset(); }

 private:
  std::string key_;
  std::unique_ptr<T> held_;
};

std::unique_ptr<Model> model;
double modelsFit = 0;  // models with one number here differ only in their errors
Last<Question> lastQuestion;
Last<Job> lastJob;
Last<Simulation> lastSimulation;

// These refer to the question.
void forgetWork() {
  lastJob.clear();
  lastSimulation.clear();
}

const Question& questionOf(const val& argument) {
  return lastQuestion.get(argument["hypothesis"], [&] {
    forgetWork();
    return std::make_unique<Question>(*model, read<std::string>(argument["hypothesis"]));
  });
}

const Question* anyQuestionOf(const val& argument) {
  return argument["hypothesis"].isUndefined() ? nullptr : &questionOf(argument);
}

Job& jobOf(const val& argument) {
  const Question* question = anyQuestionOf(argument);
  return lastJob.get(argument["key"],
                     [&] { return std::make_unique<Job>(*model, question, read<JobSpec>(argument["job"])); });
}

Simulation& simulationOf(const val& argument) {
  if (argument["check"].isUndefined()) {
    return lastSimulation.get(argument["key"],
                              [&] { return makeExperiment(read<ExperimentSpec>(argument["experiment"])); });
  }
  const Question& question = questionOf(argument);
  return lastSimulation.get(argument["key"],
                            [&] { return makeDesignCheck(question, read<DesignCheckSpec>(argument["check"])); });
}

val columnsUsed(const val& argument) {
  return toJs(columnsNeeded(read<Table>(argument["table"]), read<ModelSpec>(argument)));
}

val outline(const val& argument) {
  return toJs(outlineModel(read<Table>(argument["table"]), read<ModelSpec>(argument),
                           read<std::string>(argument["hypothesis"])));
}

val columnsToDescribe(const val& argument) {
  return toJs(
      columnsDescribed(read<Table>(argument["table"]), read<ModelSpec>(argument), read<DescribeSpec>(argument)));
}

val description(const val& argument) {
  return toJs(describe(read<Table>(argument["table"]), read<ModelSpec>(argument), read<DescribeSpec>(argument)));
}

val fit(const val& argument) {
  forgetWork();
  lastQuestion.clear();
  const auto fitNumber = read<double>(argument["fitNumber"]);
  const bool isSameFit = std::exchange(modelsFit, fitNumber) == fitNumber && model;
  std::shared_ptr<const Estimation> earlier = isSameFit ? model->estimation : nullptr;
  model.reset();
  model = std::make_unique<Model>(read<Table>(argument["table"]), read<ModelSpec>(argument), std::move(earlier));
  if (read<bool>(argument["predicts"]))
    model->predictor = std::make_unique<Predictor>(read<Table>(argument["table"]), read<ModelSpec>(argument));
  return val::null();
}

val ensureFit(const val& /*argument*/) {
  const FirstStage* stage = model->firstStage();
  val facts = val::object();
  facts.set("bytes", model->fit.space().bytes() + (stage != nullptr ? stage->hypothesis.space(false).bytes() : 0));
  facts.set("hasInstruments", stage != nullptr);
  return facts;
}

val regression(const val& argument) {
  return toJs(regress(*model, read<Method>(argument["standardErrors"]), read<double>(argument["alpha"]),
                      read<bool>(argument["check"])));
}

val summary(const val& argument) { return toJs(summarize(questionOf(argument))); }

val evidence(const val& argument) {
  return toJs(gatherEvidence(*model, anyQuestionOf(argument), read<Table>(argument["table"])));
}

val outlooks(const val& argument) {
  std::vector<Outlook> all;
  for (const Method& method : read<std::vector<Method>>(argument["methods"])) {
    all.push_back(outlookOf(questionOf(argument), method, read<Index>(argument["draws"])));
  }
  return toJs(all);
}

val estimate(const val& argument) { return toJs(model->contrast(read<std::string>(argument["of"])).estimate); }

val observation(const val& argument) {
  return toJs(observationInterval(*model, read<std::string>(argument["of"]), read<double>(argument["alpha"])));
}

val fitted(const val& /*argument*/) { return toJs(fittedRows(model->fit)); }

val plot(const val& argument) {
  const Hypothesis* hypothesis = argument["hypothesis"].isUndefined() ? nullptr : &questionOf(argument).hypothesis;
  return toJs(plotData(model->fit, hypothesis, read<std::optional<std::string>>(argument["partialOf"])));
}

val predictedError(const val& argument) {
  return toJs(predictError(read<DesignMeasures>(argument["measures"]), read<double>(argument["n"]),
                           read<double>(argument["alpha"])));
}

val workload(const val& argument) { return toJs(jobOf(argument).workload()); }

val work(const val& argument) {
  return toJs(jobOf(argument).run(read<Index>(argument["first"]), read<Index>(argument["count"])));
}

val concludeTest(const val& argument) {
  return toJs(jobOf(argument).concludeTest(read<Vector>(argument["results"]), read<double>(argument["alpha"])));
}

val concludeInterval(const val& argument) {
  return toJs(jobOf(argument).concludeInterval(read<Vector>(argument["results"]), read<double>(argument["alpha"])));
}

val sample(const val& argument) {
  return toJs(simulationOf(argument).run(read<Index>(argument["first"]), read<Index>(argument["count"])));
}

// Adds up the tallies of several ranges of samples.
val rates(const val& argument) {
  const std::vector<Method> methods = simulationOf(argument).methods();
  const auto alpha = read<double>(argument["alpha"]);
  std::vector<Tally> totals(methods.size());
  for (const std::vector<Tally>& range : read<std::vector<std::vector<Tally>>>(argument["tallies"])) {
    for (std::size_t i = 0; i < totals.size(); ++i) totals[i].add(range[i]);
  }
  std::vector<Rate> results;
  for (std::size_t i = 0; i < totals.size(); ++i) results.push_back(rateOf(totals[i], methods[i], alpha));
  std::vector<double> levels = tallyLevels(alpha);
  levels.pop_back();
  val result = val::object();
  result.set("totals", toJs(totals));
  result.set("rates", toJs(results));
  result.set("levels", toJs(levels));
  if (!argument["check"].isUndefined()) {
    result.set("performances", toJs(judgeTests(read<DesignCheckSpec>(argument["check"]).scenarios, results, alpha)));
  }
  return result;
}

val agreement(const val& argument) {
  std::vector<Agreement> all;
  for (const RatePair& pair : read<std::vector<RatePair>>(argument)) all.push_back(agreementOf(pair));
  return toJs(all);
}

val theory(const val& argument) {
  std::vector<std::optional<double>> answers;
  for (const TheoryQuery& query : read<std::vector<TheoryQuery>>(argument)) answers.push_back(answerQuery(query));
  return toJs(answers);
}

val call(const std::string& name, const val& argument) {
  static const std::map<std::string, val (*)(const val&)> calls{{"columnsUsed", columnsUsed},
                                                                {"outline", outline},
                                                                {"columnsToDescribe", columnsToDescribe},
                                                                {"description", description},
                                                                {"fit", fit},
                                                                {"ensureFit", ensureFit},
                                                                {"regression", regression},
                                                                {"summary", summary},
                                                                {"evidence", evidence},
                                                                {"outlooks", outlooks},
                                                                {"estimate", estimate},
                                                                {"observation", observation},
                                                                {"fitted", fitted},
                                                                {"plot", plot},
                                                                {"predictedError", predictedError},
                                                                {"workload", workload},
                                                                {"work", work},
                                                                {"concludeTest", concludeTest},
                                                                {"concludeInterval", concludeInterval},
                                                                {"sample", sample},
                                                                {"rates", rates},
                                                                {"agreement", agreement},
                                                                {"theory", theory}};
  val reply = val::object();
  try {
    reply.set("value", calls.at(name)(argument));
  } catch (const InputError& error) {
    reply.set("inputError", toJs(error));
    reply.set("message", std::string(error.what()));
  } catch (const Unavailable& reason) {
    reply.set("unavailable", std::string(reason.what()));
  } catch (const std::bad_alloc&) {
    reply.set("failure", std::string("it ran out of memory"));
  } catch (const std::exception& error) {
    reply.set("failure", std::string(error.what()));
  }
  return reply;
}

}  // namespace

EMSCRIPTEN_BINDINGS(manyreg) { emscripten::function("call", &call); }

}  // namespace manyreg
