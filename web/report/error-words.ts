// The errors' structure, and the units that carry a hypothesis, in words.
import { isSerial, type ErrorKind, type ErrorStructure } from "../engine/error-structure.ts";
import { carriers } from "../engine/policy/guidance.ts";
import type { TestedModel } from "../engine/report.ts";
import { formatCount, formatPercent } from "./format.ts";
import { counted, listed } from "./grammar.ts";

/** What a robust test has to allow for. */
export const ALLOWANCES: Record<ErrorKind, string> = {
  independent: "unequal variances",
  clustered: "clusters",
  "two-way": "clusters in two ways",
  "newey-west": "correlation over time",
  "driscoll-kraay": "correlation over time",
};

/** Of a test or interval that is marked `ignoresClusters`. */
export function ignoredDependence({ kind }: ErrorStructure): string {
  if (isSerial(kind)) return "the correlation over time";
  return kind === "two-way" ? "one or both ways of clustering" : "the clusters";
}

/** "clustered by firm (40 clusters)"; empty for independent rows. */
export function errorsInWords({ kind, by, lags }: ErrorStructure): string {
  const ways = by.map(({ name, count }) => `${name} (${counted(count, isSerial(kind) ? "period" : "cluster")})`);
  if (kind === "independent") return "";
  if (!isSerial(kind)) return `clustered by ${ways.join(" and by ")}`;
  const reach = `correlated over up to ${counted(lags, "lag")}`;
  return kind === "newey-west" ? reach : `${reach} and across units, with time as ${ways.join("")}`;
}

type Clusters = NonNullable<TestedModel["diagnostics"]["clusters"]>;

export function clusterSizesInWords({ count, smallest, median, largest }: Clusters): string {
  const sizes =
    smallest === largest
      ? `${counted(largest, "row")} each`
      : `${formatCount(smallest)} to ${formatCount(largest)} rows, median ${formatCount(median)}`;
  return `${counted(count, "cluster")} of ${sizes}`;
}

export function unitNoun({
  errors,
  diagnostics: { support, stretches },
}: TestedModel): "row" | "cluster" | "period" | "stretch" {
  if (support === stretches) return "stretch";
  if (support.by === null) return "row";
  return isSerial(errors.kind) ? "period" : "cluster";
}

/** The units that carry the most, as many as count in effect, without light ones: "rows 4 and 17", "cluster Ohio of state". */
export function heaviestUnits(design: TestedModel): { names: string; share: number } {
  const { heaviest, by, effectiveUnits } = design.diagnostics.support;
  const inPercent = (share: number): number => Math.round(100 * share);
  const named = heaviest
    .slice(0, Math.max(1, Math.round(effectiveUnits)))
    .filter(({ share }) => share >= heaviest[0]!.share / 10)
    .sort((a, b) => inPercent(b.share) - inPercent(a.share) || a.label.localeCompare(b.label, "en", { numeric: true }));
  const isStretch = unitNoun(design) === "stretch";
  const noun = unitNoun(design) + (named.length === 1 ? "" : isStretch ? "es" : "s");
  return {
    names: `${noun} ${listed(named.map(({ label }) => label))}${by === null ? "" : ` of ${isStretch ? "time" : by}`}`,
    share: named.reduce((sum, { share }) => sum + share, 0),
  };
}

/** "about 2 of the 12 clusters". */
export function carriersInWords(design: TestedModel): string {
  const { units } = design.diagnostics.support;
  const count = carriers(design);
  const all = counted(units, unitNoun(design));
  if (count > units - 0.5) return all;
  return `about ${count < 10 ? count : formatCount(Math.round(count))} of the ${all}`;
}

/** "98% of the evidence comes from clusters a and b of g." */
export function concentrationInWords(design: TestedModel): string {
  const { names, share } = heaviestUnits(design);
  return `${share > 0.995 ? "All" : formatPercent(share, 0)} of the evidence comes from ${names}.`;
}
