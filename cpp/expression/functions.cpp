#include "expression/functions.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/text.h"
#include "expression/builtins.h"
#include "language/advice.h"

namespace manyreg {
namespace {

Values evaluateInside(Evaluator& evaluator, const Call& call) { return evaluator.evaluate(call.x()); }

// For what gives several values or several columns, and so is read only where those are wanted.
Values misplaced(Evaluator& /*evaluator*/, const Call& call) { call.refuse(); }

constexpr Function ofOneNumber(std::string_view name, double (*each)(double), const char* domain = nullptr) {
  return {name, "x", evaluateEach, nullptr, each, domain};
}

constexpr const char* kFactorUsage = "Write factor(x), or factor(x, ref = \"south\") to choose the base level.";

constexpr std::string_view kSummaryParameters = "x by= na.rm=";
constexpr const char* kSummaryUsage = "It takes one column, and groups after by: mean(x, by = region:year).";

constexpr std::array kFunctions{
    Function{"I", "x", evaluateInside},
    ofOneNumber(
        "log", [](double x) { return std::log(x); }, "> 0"),
    ofOneNumber(
        "log2", [](double x) { return std::log2(x); }, "> 0"),
    ofOneNumber(
        "log10", [](double x) { return std::log10(x); }, "> 0"),
    ofOneNumber(
        "log1p", [](double x) { return std::log1p(x); }, "> -1"),
    ofOneNumber(
        "exp", [](double x) { return std::exp(x); }, "< 709"),
    ofOneNumber(
        "sqrt", [](double x) { return std::sqrt(x); }, ">= 0"),
    ofOneNumber("asinh", [](double x) { return std::asinh(x); }),
    ofOneNumber("abs", [](double x) { return std::abs(x); }),
    ofOneNumber("floor", [](double x) { return std::floor(x); }),
    ofOneNumber("ceiling", [](double x) { return std::ceil(x); }),
    Function{"round", "x digits?", evaluateRound, "Write round(x), or round(x, 2) for two decimals."},
    Function{"pmin", "... na.rm=", evaluateRowExtreme, "Write pmin(a, b) for the smaller in each row."},
    Function{"pmax", "... na.rm=", evaluateRowExtreme, "Write pmax(a, b) for the larger in each row."},
    Function{"mean", kSummaryParameters, evaluateSummary, kSummaryUsage},
    Function{"sum", kSummaryParameters, evaluateSummary, kSummaryUsage},
    Function{"count", "x by=", evaluateSummary, kSummaryUsage},
    Function{"median", kSummaryParameters, evaluateSummary, kSummaryUsage},
    Function{"sd", kSummaryParameters, evaluateSummary, kSummaryUsage},
    Function{"quantile", "x probs by= na.rm=", evaluateSummary,
             "Write quantile(x, 0.25), with a share from 0 to 1. Several shares can be the ends of cut()’s intervals."},
    Function{"min", kSummaryParameters, evaluateSummary,
             "min(x) is a column’s smallest value. For the smaller in each row, write pmin(a, b)."},
    Function{"max", kSummaryParameters, evaluateSummary,
             "max(x) is a column’s largest value. For the larger in each row, write pmax(a, b)."},
    Function{"scale", "x center? scale?", evaluateScale,
             "Write scale(x), or scale(x, scale = FALSE) only to centre it."},
    Function{"is.na", "x", evaluateIsMissing},
    Function{"ifelse", "test yes no", evaluateIfElse, "Write ifelse(condition, yes, no)."},
    Function{"factor", "x ref= levels= labels=", evaluateFactor, kFactorUsage},
    Function{"as.factor", "x ref=", evaluateFactor, kFactorUsage},
    Function{"relevel", "x ref", evaluateFactor, "Write relevel(x, ref = \"south\")."},
    Function{"cut", "x breaks labels? right= include.lowest= dig.lab=", evaluateCut,
             "Write cut(x, c(0, 10, 20, Inf)), with the ends of its intervals."},
    Function{"as.numeric", "x", evaluateAsNumeric},
    Function{"paste", "... sep=", evaluatePaste, "Write paste(a, b), or paste(a, b, sep = \"-\")."},
    Function{"paste0", "...", evaluatePaste, "Write paste0(a, b)."},
    Function{"year", "x", evaluateDatePart},
    Function{"quarter", "x", evaluateDatePart},
    Function{"month", "x", evaluateDatePart},
    Function{"dmy", "x", evaluateInDayOrder},
    Function{"mdy", "x", evaluateInDayOrder},
    Function{"lag", "x k?", evaluateLag, "Write lag(x, k), with a whole number of steps k or a range such as 1:4."},
    Function{"lead", "x k?", evaluateLag, "Write lead(x, k), with a whole number of steps k or a range such as 1:4."},
    Function{"diff", "x k?", evaluateLag,
             "Write diff(x, k), with a whole number of steps k. A second difference is diff(diff(x))."},
    Function{"poly", "x degree raw=", misplaced,
             "Write poly(x, k) as a term of its own, with a whole degree k of 1 or more."},
    Function{"att", "x", misplaced, "Add att(adopted) to the model as a term of its own."},
    Function{"event", "x window?", misplaced,
             "Add event(adopted), or event(adopted, -4:3) with a window, to the model as a term of its own."},
    Function{"offset", "x", misplaced, "Add offset(x) to the model as a term of its own: y ~ z + offset(x)."},
    Function{"c", "...", misplaced, "A list of values goes after %in%, or in cut() or lag(): x %in% c(1, 2)."},
};

const Function& functionOf(const Expression& call) {
  std::vector<std::string> names;
  for (const Function& function : kFunctions) {
    if (function.name == call.text) return function;
    if (function.name.size() > 1) names.emplace_back(function.name);
  }
  std::string hint = foreignFunctionAdvice(call.text);
  if (hint.empty()) hint = suggestion(call.text, names);
  if (hint.empty()) hint = " There are I, " + listText(names, names.size()) + ".";
  throw InputError("unknown-function",
                   "There is no function " + inQuotes(call.text) + "." + hint +
                       " If this is a column’s name, put backticks (`) around it.",
                   call.span);
}

struct Parameter {
  std::string_view name;
  bool isRequired;
  bool takesPosition;
};

std::vector<Parameter> parametersOf(std::string_view list) {
  std::vector<Parameter> parameters;
  while (!list.empty()) {
    const std::string_view word = list.substr(0, list.find(' '));
    const bool isRequired = word.back() != '?' && word.back() != '=';
    parameters.push_back({word.substr(0, word.size() - (isRequired ? 0 : 1)), isRequired, word.back() != '='});
    list.remove_prefix(std::min(list.size(), word.size() + 1));
  }
  return parameters;
}

std::string usageOf(const Function& function) {
  return function.usage != nullptr ? function.usage : std::string(function.name) + "() takes one argument.";
}

}  // namespace

void wrongUse(const Expression& node, const std::string& usage) {
  throw InputError("bad-argument", inQuotes(canonicalText(node)) + " cannot be used. " + usage, node.span);
}

const Expression* Call::find(std::string_view parameter) const {
  const auto found = arguments.find(parameter);
  return found == arguments.end() ? nullptr : found->second;
}

void Call::refuse(const std::string& reason) const { wrongUse(node, reason.empty() ? usageOf(function) : reason); }

// As in R, named arguments are matched first, and the others fill what is left in order.
Call matchCall(const Expression& node) {
  Call call{node, functionOf(node)};
  const std::vector<Parameter> parameters = parametersOf(call.function.parameters);
  for (const Expression& argument : node.operands) {
    if (argument.parameter.empty()) continue;
    const auto named = std::find_if(parameters.begin(), parameters.end(),
                                    [&](const Parameter& p) { return p.name == argument.parameter; });
    // I(x = 1) is a comparison that was mistyped, though x is what the parameter is called.
    if (named == parameters.end() || named->name == "x") {
      const bool wantsCondition = &argument == node.operands.data();
      call.refuse(wantsCondition ? "To compare two values, write ==: " + writtenName(argument.parameter) +
                                       " == " + canonicalText(argument) + "."
                                 : "");
    }
    if (!call.arguments.emplace(named->name, &argument).second) call.refuse();
  }
  for (const Expression& argument : node.operands) {
    if (!argument.parameter.empty()) continue;
    const auto open = std::find_if(parameters.begin(), parameters.end(), [&](const Parameter& p) {
      return p.takesPosition && (p.name == "..." || call.find(p.name) == nullptr);
    });
    if (open == parameters.end()) call.refuse();
    call.arguments.emplace(open->name, &argument);
    if (open->name == "...") call.rest.push_back(&argument);
  }
  for (const Parameter& parameter : parameters) {
    if (parameter.isRequired && call.find(parameter.name) == nullptr) call.refuse();
  }
  return call;
}

}  // namespace manyreg
