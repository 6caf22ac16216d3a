// A paragraph for a paper's methods section, with its references.
import { INTERVALS, SOURCES, STANDARD_ERRORS, TESTS, type MethodEntry, type Source } from "../../engine/catalogue.ts";
import type { ErrorKind } from "../../engine/error-structure.ts";
import { mayOverReject } from "../../engine/guidance.ts";
import { leadingTests } from "../../engine/lead.ts";
import type { Regression } from "../../engine/regression-result.ts";
import type { Report } from "../../engine/report.ts";
import type { MethodOptions, ModelSpec } from "../../engine/spec.ts";
import { ALLOWANCES, errorsInWords, ignoredDependence } from "../error-words.ts";
import { describeOptions, formatCount, formatPercent, sandwichKind, testLabel } from "../format.ts";
import { counted, listed } from "../grammar.ts";
import { splitAt, tokensOf } from "./r-expressions.ts";
import { describeHypothesis } from "./results.ts";
import { oneLine } from "./text-table.ts";

const COVARIANCE_SOURCES: Record<ErrorKind, Source[]> = {
  independent: [],
  clustered: ["clusters"],
  "two-way": ["twoWay"],
  "newey-west": ["neweyWest"],
  "driscoll-kraay": ["driscollKraay"],
};

function sourcesOf(method: MethodEntry, { hc, reference }: MethodOptions, stated: ErrorKind): Source[] {
  if (method.builtFrom) return [];
  const kind = sandwichKind(method, stated);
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
    return `${listed(Array.from(authors.matchAll(/(\p{L}{2,}), \p{Lu}\./gu), ([, surname]) => surname!))} ${year}`;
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

function fixedEffects(result: Report | Regression, model: string): string {
  if (
    splitAt(
      tokensOf(model, () => true),
      "|",
    ).length === 1
  )
    return "";
  if (!("effects" in result)) return "These include fixed effects for the factors after the bar.";
  const effects = result.effects.map(({ name, levels }) => `${name} (${counted(levels, "level")})`);
  return `These include fixed effects for ${listed(effects)}.`;
}

function estimation(result: Report | Regression, { model, weightBy }: ModelSpec): string[] {
  const { n, m, droppedRows, droppedColumns, errors } = result;
  const estimator = weightBy ? `least squares, weighted by ${weightBy},` : "ordinary least squares";
  const reason = weightBy ? "a missing value or a zero weight" : "a missing value";
  return [
    `We estimated ${model.trim()} by ${estimator} on ${counted(n, "observation")}, with ${counted(m, "coefficient")}.`,
    fixedEffects(result, model),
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

function testing(report: Report, bibliography: Bibliography): string[] {
  const computed = report.tests.filter(({ reject }) => reject !== null);
  const tests = computed.map((test) => bibliography.describe(TESTS[test.method], test));
  const unpublished = [...new Set(computed.map(({ method }) => TESTS[method]))].flatMap(({ label, builtFrom }) => {
    const parts = builtFrom?.map((source) => bibliography.cite(source)).join("; ");
    return parts
      ? [
          `The ${label.toLowerCase()} is manyreg’s own combination of published parts (${parts}), and its evidence is simulation.`,
        ]
      : [];
  });
  return [
    `The null hypothesis, ${describeHypothesis(report)}, imposes ${counted(report.r, "linear restriction")}.`,
    tests.length > 0 ? `We tested it at the ${formatPercent(report.alpha)} level with: ${listed(tests)}.` : "",
    ignoring(
      computed.filter((test) => test.ignoresClusters).map(({ method }) => TESTS[method].label),
      report,
    ),
    ...unpublished,
    reliance(report),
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

/** For what `analyze` or `regress` gave. */
export function methodsParagraph(result: Report | Regression, spec: ModelSpec): string {
  const bibliography = new Bibliography(result.errors.kind);
  const inference =
    "tests" in result
      ? [...testing(result, bibliography), ...intervals(result, bibliography), ...drawing(result)]
      : standardErrors(result, bibliography);
  const sentences = [
    ...preparation(spec),
    ...estimation(result, spec),
    ...inference,
    "All computations were made with manyreg.",
  ];
  return `${[oneLine(sentences.filter(Boolean).join(" ")), ...bibliography.references()].join("\n\n")}\n`;
}
