// A paragraph for a paper's methods section, with its references.
import { INTERVALS, SOURCES, STANDARD_ERRORS, TESTS, type MethodEntry, type Source } from "../../engine/catalogue.ts";
import { isSerial, kindSeenBy, type ErrorKind } from "../../engine/error-structure.ts";
import { mayOverReject } from "../../engine/policy/guidance.ts";
import { leadingTests } from "../../engine/policy/lead.ts";
import type { Regression } from "../../engine/regression-result.ts";
import type { Report } from "../../engine/report.ts";
import type { Estimator, MethodOptions, ModelSpec } from "../../engine/spec.ts";
import { doubtRemarks, isWithheld, rowCautions } from "../cautions.ts";
import { ALLOWANCES, errorsInWords, ignoredDependence } from "../error-words.ts";
import { describeOptions, formatCount, formatPercent, sandwichKind, testLabel } from "../format.ts";
import { counted, listed } from "../grammar.ts";
import { instrumentLines, isImputed } from "../instrument-words.ts";
import { modelParts, modelRank } from "./model-parts.ts";
import { tokensOf } from "./r/r-expressions.ts";
import { describeHypothesis, verdictRemarks } from "./results.ts";
import { oneLine } from "./text-table.ts";

const COVARIANCE_SOURCES: Record<ErrorKind, Source[]> = {
  independent: [],
  clustered: ["clusters"],
  "two-way": ["twoWay"],
  "newey-west": ["neweyWest"],
  "driscoll-kraay": ["driscollKraay"],
};

function sourcesOf(method: MethodEntry, options: MethodOptions, stated: ErrorKind): Source[] {
  if (method.builtFrom) return [];
  if (method === TESTS.jackknife || method === INTERVALS.jackknife) return ["hansenJackknife", "bellMcCaffrey"];
  const { hc, reference } = options;
  const kind = sandwichKind(method, kindSeenBy(options, stated));
  return [
    // A sandwich that allows for dependence is not the one that its entry cites.
    ...(method.source && (kind === "independent" || method.work !== "formula") ? [method.source] : []),
    ...COVARIANCE_SOURCES[kind],
    ...(hc === 2 && (kind === "clustered" || reference === "satterthwaite") ? (["bellMcCaffrey"] as const) : []),
    ...(reference === "satterthwaite" ? (["pustejovskyTipton"] as const) : []),
  ];
}

/** Words the methods, and remembers the works that it has cited. */
class Bibliography {
  private readonly cited = new Set<Source>();

  constructor(private readonly kind: ErrorKind) {}

  /** "Evans and Savin 1982", from the reference itself. */
  cite(source: Source): string {
    this.cited.add(source);
    const [authors = "", year = "n.d."] = SOURCES[source].split(/ \((\d{4})\)/);
    return `${listed(Array.from(authors.matchAll(/((?:\p{Lu}\p{Ll}+ )?\p{L}{2,}), \p{Lu}\./gu), ([, surname]) => surname!))} ${year}`;
  }

  describe(method: MethodEntry, options: MethodOptions, name = method.label): string {
    const citations = sourcesOf(method, options, this.kind).map((source) => this.cite(source));
    const details = [describeOptions(method, options, this.kind), ...citations].filter(Boolean).join("; ");
    return details ? `${name} (${details})` : name;
  }

  references(): string[] {
    return this.cited.size > 0 ? ["References", ...[...this.cited].map((source) => SOURCES[source]).sort()] : [];
  }
}

function preparation({ variables = {}, subset, panel: { unit, time } = {} }: ModelSpec): string[] {
  const definitions = Object.entries(variables).map(([name, expression]) => `${name} as ${expression.trim()}`);
  const layout = [unit && `${unit} identifies the units`, time && `${time} gives the time`].filter((part) => !!part);
  return [
    definitions.length > 0 ? `We defined ${listed(definitions)}.` : "",
    layout.length > 0 ? `In the data, ${layout.join(" and ")}.` : "",
    subset?.trim() ? `We used the rows where ${subset.trim()}.` : "",
  ];
}

const partsOf = (model: string): ReturnType<typeof modelParts> => modelParts(tokensOf(model, () => true));

function fixedEffects(result: Report | Regression, model: string): string {
  if (!partsOf(model).effects) return "";
  if (!("effects" in result)) return "These include fixed effects for the factors after the bar.";
  const effects = result.effects.map(({ name, levels }) => `${name} (${counted(levels, "level")})`);
  return `These include fixed effects for ${listed(effects)}.`;
}

const INSTRUMENTED: Record<Estimator, string> = {
  "2sls": "two-stage least squares",
  liml: "limited-information maximum likelihood",
  centred: "the centred estimator",
};

const ownCombination = (name: string, parts: readonly Source[], bibliography: Bibliography): string =>
  `The ${name} is manyreg’s own combination of published parts (${parts.map((source) => bibliography.cite(source)).join("; ")}), and its evidence is simulation.`;

/** The estimator's name, and what more has to be said of it. */
function estimatorOf(result: Report | Regression, spec: ModelSpec, bibliography: Bibliography): [string, string?] {
  const { estimator = "2sls", weightBy } = spec;
  if (result.coefficients.some(isImputed))
    return [
      `imputation (${bibliography.cite("imputation")})`,
      "The effects, the controls and any leads were fitted to the untreated rows alone, and an effect of the treatment is the mean error with which that fit predicts its treated rows.",
    ];
  if (!partsOf(spec.model).instruments) return [weightBy ? "least squares" : "ordinary least squares"];
  if (estimator !== "centred") return [INSTRUMENTED[estimator]];
  return [INSTRUMENTED.centred, ownCombination("centred estimator", TESTS["centred-score"].builtFrom!, bibliography)];
}

function estimation(result: Report | Regression, spec: ModelSpec, bibliography: Bibliography): string[] {
  const { n, droppedRows, droppedColumns, errors, notes } = result;
  const { model, weightBy } = spec;
  const [name, explanation = ""] = estimatorOf(result, spec, bibliography);
  const estimator = weightBy ? `${name}, weighted by ${weightBy},` : name;
  const reason = [
    "a missing value",
    ...(weightBy ? ["a zero weight"] : []),
    ...(notes.some(({ code }) => code === "no-comparison") ? ["no untreated row to be compared with"] : []),
  ].join(" or ");
  return [
    `We estimated ${model.trim()} by ${estimator} on ${counted(n, "observation")}, with ${counted(modelRank(result), "coefficient")}.`,
    fixedEffects(result, model),
    explanation,
    droppedRows > 0 ? `We left out ${counted(droppedRows, "row")} with ${reason}.` : "",
    droppedColumns.length > 0 ? `We dropped ${counted(droppedColumns.length, "collinear regressor")}.` : "",
    errors.kind === "independent" ? "" : `We treated the errors as ${errorsInWords(errors)}.`,
  ];
}

function ignoring(labels: string[], { errors }: Report): string {
  return labels.length > 0
    ? `Of these, ${listed([...new Set(labels)])} took no account of ${ignoredDependence(errors)}.`
    : "";
}

/** Among several tests, a reader has to know which one counts, and that its result did not choose it. */
function reliance(report: Report): string {
  const allowance = ALLOWANCES[report.errors.kind];
  if (report.lead.unavailable) return `No test that allows for ${allowance} can be trusted on this design.`;
  const test = leadingTests(report).unequalVariances;
  if (!test || test.reject === null || report.tests.length === 1) return "";
  const caveat = mayOverReject(test.guidance) ? ", but it may reject too often here" : "";
  return `To allow for ${allowance}, the design calls for ${testLabel(test, report.errors.kind)}${caveat}.`;
}

/** The doubts are said with the model, and a design with no robust test by `reliance`. */
function conclusion(report: Report): string {
  if (!isWithheld(report)) return verdictRemarks(report).join(" ");
  const isExplained = report.doubts.length > 0 || report.lead.unavailable;
  return `We draw no conclusion on the hypothesis. ${isExplained ? "" : report.verdict.reason}`.trim();
}

function formOfTests({ form, r, tests }: Report, bibliography: Bibliography): string {
  if (form === "wald") return "Its tests rest on the estimates’ covariance, and so need strong instruments.";
  if (form !== "anderson-rubin") return "";
  const but = tests.some(({ method }) => method === "centred-score") ? "Except in the centred score, it" : "It";
  return `${but} was restated as the hypothesis that the ${counted(r, "instrument")} cannot predict the response less the hypothesised effects, which can be tested however weak the first stage is (${bibliography.cite("andersonRubin")}).`;
}

function jackknifing({ kind }: Report["errors"]): string {
  const unit = isSerial(kind) ? "stretch of time" : kind === "independent" ? "row" : "cluster";
  const ways = kind === "two-way" ? " Of the two ways of clustering, it takes the one with the wider interval." : "";
  return `The jackknife leaves out each ${unit} in turn, and has Satterthwaite’s degrees of freedom.${ways}`;
}

function usesJackknife(result: Report | Regression): boolean {
  if ("tests" in result)
    return [...result.tests, ...result.intervals].some(
      ({ method, unavailable }) => method === "jackknife" && !unavailable,
    );
  return result.standardErrors.method === "jackknife" || result.coefficients.some(({ check }) => check);
}

function doubts(result: Report | Regression): string[] {
  const setAside = result.notes.filter(({ code }) => code === "doubt-dismissed" || code === "cannot-cluster");
  return [...doubtRemarks(result), ...setAside.map(({ message }) => message)];
}

function testing(report: Report, bibliography: Bibliography): string[] {
  const computed = report.tests.filter(({ reject }) => reject !== null);
  const tests = computed.map((test) => bibliography.describe(TESTS[test.method], test));
  const unpublished = [...new Set(computed.map(({ method }) => TESTS[method]))].flatMap(({ label, builtFrom }) =>
    builtFrom ? ownCombination(label.toLowerCase(), builtFrom, bibliography) : [],
  );
  return [
    `The null hypothesis, ${describeHypothesis(report)}, imposes ${counted(report.restrictionMatrix.length, "linear restriction")}.`,
    formOfTests(report, bibliography),
    tests.length > 0 ? `We tested it at the ${formatPercent(report.alpha)} level with: ${listed(tests)}.` : "",
    ignoring(
      computed.filter((test) => test.ignoresClusters).map(({ method }) => TESTS[method].label),
      report,
    ),
    ...unpublished,
    reliance(report),
    conclusion(report),
  ];
}

function intervals(report: Report, bibliography: Bibliography): string[] {
  const computed = report.intervals.filter(({ lower }) => lower !== null);
  if (computed.length === 0) return [];
  const methods = new Set(computed.map((one) => bibliography.describe(INTERVALS[one.method], one)));
  return [
    `The ${formatPercent(1 - report.alpha)} confidence intervals are: ${listed([...methods])}.`,
    ignoring(
      computed.filter((one) => one.ignoresClusters).map(({ method }) => INTERVALS[method].label),
      report,
    ),
  ];
}

function drawing({ tests, intervals, draws, seed, errors }: Report): string[] {
  const isTwoWay =
    errors.kind === "two-way" && tests.some(({ method, bootstrap }) => bootstrap && TESTS[method].clusterOptions);
  const enumerated = tests.find(({ bootstrap }) => bootstrap?.enumerated)?.bootstrap;
  const random =
    tests.some(({ bootstrap }) => bootstrap?.enumerated === false) ||
    intervals.some(({ method, lower }) => INTERVALS[method].work === "draws" && lower !== null);
  return [
    enumerated
      ? `With Rademacher weights, each of the ${formatCount(enumerated.draws)} sign vectors was used once.`
      : "",
    isTwoWay ? "Wild weights were drawn for the way of clustering with fewer clusters." : "",
    random ? `${enumerated ? "Other bootstraps" : "Bootstraps"} used ${counted(draws, "draw")} with seed ${seed}.` : "",
    tests.some(({ bootstrap }) => bootstrap)
      ? "A bootstrap p-value is the share of draws more extreme than the observed statistic."
      : "",
    tests.some(({ bootstrap }) => bootstrap?.tiesExceed)
      ? "Where more than 1% of the draws equalled it, those were counted as more extreme."
      : "",
  ];
}

function standardErrors({ standardErrors: used, errors }: Regression, bibliography: Bibliography): string[] {
  const ignores = used.method === "classical" && errors.kind !== "independent";
  return [
    `We report ${bibliography.describe(STANDARD_ERRORS[used.method], used, `${used.method} standard errors`)}.`,
    ignores ? `They take no account of ${ignoredDependence(errors)}.` : "",
  ];
}

const MOST_CAUTIONS_QUOTED = 4;

function checking({ coefficients, instruments, standardErrors }: Regression, bibliography: Bibliography): string[] {
  if (coefficients.every(({ check }) => check === undefined)) return [];
  const cautioned = coefficients.filter(({ caution }) => caution);
  const reasons = rowCautions(cautioned);
  const [first, second] = instruments?.firstStage ?? [];
  const isScored = first && !second && instruments!.count > 1;
  return [
    standardErrors.method === "jackknife"
      ? ""
      : `We checked the coefficients by ${bibliography.describe(INTERVALS.jackknife, {}, "the jackknife")}.`,
    first && !second
      ? `For ${first.name} the check is ${isScored ? "the centred score" : `the jackknife of Anderson and Rubin’s test (${bibliography.cite("andersonRubin")})`}, which allows for weak instruments.`
      : "",
    isScored ? ownCombination("centred score", TESTS["centred-score"].builtFrom!, bibliography) : "",
    cautioned.length > 0
      ? `The check does not bear out ${listed(
          cautioned.map(({ name }) => name),
          2 * MOST_CAUTIONS_QUOTED,
        )}.`
      : "",
    ...(reasons.length <= MOST_CAUTIONS_QUOTED ? reasons : []),
  ];
}

function instrumentTests(regression: Regression, bibliography: Bibliography): string[] {
  if (!regression.instruments) return [];
  return [
    `We measured the strength of the instruments by the effective F (${bibliography.cite("effectiveF")}).`,
    ...instrumentLines(regression),
  ];
}

/** For what `analyze` or `regress` gave. */
export function methodsParagraph(result: Report | Regression, spec: ModelSpec): string {
  const bibliography = new Bibliography(result.errors.kind);
  const inference =
    "tests" in result
      ? [...testing(result, bibliography), ...intervals(result, bibliography), ...drawing(result)]
      : [
          ...standardErrors(result, bibliography),
          ...instrumentTests(result, bibliography),
          ...checking(result, bibliography),
        ];
  const sentences = [
    ...preparation(spec),
    ...estimation(result, spec, bibliography),
    ...doubts(result),
    ...inference,
    usesJackknife(result) ? jackknifing(result.errors) : "",
    "All computations were made with manyreg.",
  ];
  return `${[oneLine(sentences.filter(Boolean).join(" ")), ...bibliography.references()].join("\n\n")}\n`;
}
