// A paragraph for a paper's methods section, with its references.
import { INTERVALS, SOURCES, TESTS, type Method, type Source } from "../../engine/catalogue.ts";
import type { Report } from "../../engine/report.ts";
import type { MethodOptions, Spec } from "../../engine/spec.ts";
import { describeOptions, formatCount, formatPercent } from "../format.ts";
import { counted, listed } from "../words.ts";
import { describeHypothesis, isClustered } from "./results.ts";
import { oneLine } from "./text-table.ts";

/** "Evans and Savin 1982", from the reference itself. */
function citation(source: Source): string {
  const [authors = "", year = "n.d."] = SOURCES[source].split(/ \((\d{4})\)/);
  return `${listed(Array.from(authors.matchAll(/(\p{L}{2,}), \p{Lu}\./gu), ([, surname]) => surname!))} ${year}`;
}

function sample(report: Report, { model, weightBy, clusterBy }: Spec): string[] {
  const { n, m, droppedRows, droppedColumns, diagnostics } = report;
  const estimator = weightBy ? `least squares, weighted by ${weightBy},` : "ordinary least squares";
  const reason = weightBy ? "a missing value or a zero weight" : "a missing value";
  return [
    `We estimated ${model.trim()} by ${estimator} on ${counted(n, "observation")}, with ${counted(m, "coefficient")}.`,
    droppedRows > 0 ? `We left out ${counted(droppedRows, "row")} with ${reason}.` : "",
    droppedColumns.length > 0 ? `We dropped ${counted(droppedColumns.length, "collinear regressor")}.` : "",
    diagnostics.clusters
      ? `Errors were clustered by ${clusterBy} (${counted(diagnostics.clusters.count, "cluster")}).`
      : "",
  ];
}

function drawing({ tests, intervals, draws, seed }: Report): string[] {
  const enumerated = tests.find(({ bootstrap }) => bootstrap?.enumerated)?.bootstrap;
  const random =
    tests.some(({ bootstrap }) => bootstrap?.enumerated === false) ||
    intervals.some(({ method, lower }) => INTERVALS[method].work === "draws" && lower !== null);
  return [
    enumerated
      ? `With Rademacher weights, each of the ${formatCount(enumerated.draws)} sign vectors was used once.`
      : "",
    random ? `${enumerated ? "Other bootstraps" : "Bootstraps"} used ${counted(draws, "draw")} with seed ${seed}.` : "",
    tests.some(({ bootstrap }) => bootstrap)
      ? "A bootstrap p-value is the share of draws more extreme than the observed statistic."
      : "",
  ];
}

export function methodsParagraph(report: Report, spec: Spec): string {
  const cited = new Set<Source>();
  const describe = (method: Method, options: MethodOptions): string => {
    const clustered = isClustered(report) && method.clusterOptions !== undefined;
    const sources = [method.source, clustered && "clusters"].filter((source): source is Source => !!source);
    sources.forEach((source) => cited.add(source));
    const details = [describeOptions(options, clustered), ...sources.map(citation)].filter(Boolean).join("; ");
    return details ? `${method.label} (${details})` : method.label;
  };
  const computed = report.tests.filter(({ reject }) => reject !== null);
  const tests = computed.map((test) => describe(TESTS[test.method], test));
  const intervals = report.intervals
    .filter(({ lower }) => lower !== null)
    .map((one) => describe(INTERVALS[one.method], one));
  const unclustered = computed.filter((test) => test.ignoresClusters).map(({ method }) => TESTS[method].label);
  const sentences = [
    ...sample(report, spec),
    `The null hypothesis, ${describeHypothesis(report)}, imposes ${counted(report.r, "linear restriction")}.`,
    tests.length > 0 ? `We tested it at the ${formatPercent(report.alpha)} level with: ${listed(tests)}.` : "",
    unclustered.length > 0 ? `Of these, ${listed([...new Set(unclustered)])} took no account of the clusters.` : "",
    intervals.length > 0
      ? `The ${formatPercent(1 - report.alpha)} confidence intervals are: ${listed([...new Set(intervals)])}.`
      : "",
    ...drawing(report),
    "All computations were made with manyreg.",
  ];
  const references = [...cited].map((source) => SOURCES[source]).sort();
  const paragraph = oneLine(sentences.filter(Boolean).join(" "));
  return `${[paragraph, ...(references.length > 0 ? ["References", ...references] : [])].join("\n\n")}\n`;
}
