// A study is a set of experiments written as data. A plan is that study laid out as rows and columns to compute.
import type { Experiment, TheoryQuery } from "../../engine/experiment.ts";
import { formatCount, formatPercent, intervalLabel, testLabel } from "../../report/format.ts";

/** What runs along a plot's horizontal axis. "level" is a p-value discrepancy plot; "none" lists the rows. */
export type Axis = "n" | "m/n" | "r" | "delta" | "gamma" | "curvature" | "excess" | "level" | "none";

interface StudyRow extends Partial<Experiment> {
  /** Not an experiment: the limit as n grows with m/n = mu and r/n = rho. */
  limit?: { mu: number; rho: number };
  /** The paper's figure for each test, then for each interval. */
  published?: (number | null)[];
  publishedSamples?: number;
  /** The r that the paper's heading implies, where its figures are those of another r. */
  printedR?: number;
}

/** One plot. Its rows take their settings from the study, then the group, then themselves. */
interface StudyGroup {
  label: string;
  experiment?: Partial<Experiment>;
  rows?: StudyRow[];
  /** Instead of rows: designs whose F test's size is computed over the study's `grid`. */
  curves?: Pick<Experiment, "n" | "m" | "r">[];
}

export interface Study {
  id: string;
  title: string;
  /** The paper that it reruns. */
  source?: string;
  description: string;
  remarks?: string[];
  axis: Axis;
  experiment: Partial<Experiment>;
  groups: StudyGroup[];
  /** The group to show, and run, first. */
  opening?: number;
  grid?: { alpha: number[]; excess: number[] };
  /** The samples behind the published figures, and the decimals that can be relied on. */
  publishedSamples?: number;
  decimals?: number;
  /** Published figures that cannot be reproduced: these columns, in the rows that have the settings of `where`. */
  known?: { columns: number[]; where?: StudyRow; reason: string }[];
}

export interface PublishedFigure {
  value: number;
  /** Infinity for a figure that comes from a formula. */
  samples: number;
  /** Half a unit of its last decimal. */
  rounding: number;
  /** What is known about it, if it is not reproduced. */
  knownMiss?: string;
}

export interface PlanRow {
  group: number;
  label: string;
  /** Its place on the axis; null for a limit, which has none. */
  x: number | null;
  /** An experiment, or for each column a formula to evaluate. */
  experiment?: Experiment;
  queries?: (TheoryQuery | null)[];
  published: (PublishedFigure | null)[];
  printedR?: number;
}

export interface StudyPlan {
  study: Study;
  columns: string[];
  rows: PlanRow[];
  /** What the numbers are. */
  measure: "Rejection rate" | "Coverage";
  /** The value that a perfect method gives, where there is one. */
  nominal: number | null;
}

export const DEFAULT_SAMPLES = 2000;
export const DEFAULT_DRAWS = 199;

function placeOn(axis: Axis, experiment: Experiment): number | null {
  if (axis === "m/n") return experiment.m / experiment.n;
  return axis === "excess" || axis === "level" || axis === "none" ? null : (experiment[axis] ?? 0);
}

const SYMBOLS: Partial<Record<Axis, string>> = { delta: "δ", gamma: "γ", curvature: "curvature" };

function rowLabel(axis: Axis, experiment: Experiment): string {
  const { n, m, r } = experiment;
  const symbol = SYMBOLS[axis];
  return symbol ? `${symbol} = ${placeOn(axis, experiment)}` : `n = ${formatCount(n)}, m = ${m}, r = ${r}`;
}

function publishedFigures(study: Study, row: StudyRow): PlanRow["published"] {
  const applies = (where: StudyRow = {}): boolean =>
    Object.entries(where).every(
      ([name, value]) => JSON.stringify(row[name as keyof StudyRow]) === JSON.stringify(value),
    );
  const samples = row.limit ? Infinity : (row.publishedSamples ?? study.publishedSamples ?? Infinity);
  const rounding = 0.5 * 10 ** -(study.decimals ?? 4);
  return (row.published ?? []).map((value, column) => {
    const knownMiss = study.known?.find(({ columns, where }) => columns.includes(column) && applies(where))?.reason;
    return value === null ? null : { value, samples, rounding, knownMiss };
  });
}

function planRow(study: Study, group: number, row: StudyRow, effort: number): PlanRow {
  const { limit, printedR, ...own } = row;
  delete own.published;
  delete own.publishedSamples;
  const settings = { ...study.experiment, ...study.groups[group]!.experiment, ...own } as Experiment;
  const published = publishedFigures(study, row);
  if (limit) {
    const queries = (settings.tests ?? []).map((test, column): TheoryQuery | null =>
      typeof test === "string" && published[column] ? { of: "limiting-size", method: test, ...limit } : null,
    );
    return { group, label: "n → ∞", x: null, queries, published };
  }
  const experiment = { draws: DEFAULT_DRAWS, ...settings, samples: effort * (settings.samples ?? DEFAULT_SAMPLES) };
  return {
    group,
    label: rowLabel(study.axis, experiment),
    x: placeOn(study.axis, experiment),
    experiment,
    published,
    printedR,
  };
}

function planCurves(study: Study, { alpha: levels, excess: grid }: NonNullable<Study["grid"]>): StudyPlan {
  const curvesOf = ({ curves = [] }: StudyGroup) =>
    levels.flatMap((alpha) => curves.map((design) => ({ ...design, alpha })));
  const rows = study.groups.flatMap((designs, group) =>
    grid.map((excess): PlanRow => {
      const queries = curvesOf(designs).map((curve): TheoryQuery => ({ of: "kurtosis-size", ...curve, excess }));
      return { group, label: `κ·D = ${excess}`.replace("-", "−"), x: excess, queries, published: [] };
    }),
  );
  const columns = curvesOf(study.groups[0]!).map(({ n, alpha }) => `${formatPercent(alpha)} test, n = ${n}`);
  return { study, columns, rows, measure: "Rejection rate", nominal: null };
}

/** `effort` multiplies every experiment's samples. */
export function planStudy(study: Study, effort = 1): StudyPlan {
  if (study.grid) return planCurves(study, study.grid);
  const { tests = [], intervals = [], alpha = 0.05 } = study.experiment;
  const rows = study.groups.flatMap(({ rows = [] }, group) => rows.map((row) => planRow(study, group, row, effort)));
  // Each row has a random stream of its own, so that their errors do not all lean one way.
  if (study.experiment.seed === undefined)
    rows.forEach(({ experiment }, at) => experiment && (experiment.seed = at + 1));
  const columns = [...tests.map((test) => testLabel(test)), ...intervals.map((interval) => intervalLabel(interval))];
  const covers = intervals.length > 0;
  return { study, columns, rows, measure: covers ? "Coverage" : "Rejection rate", nominal: covers ? 1 - alpha : alpha };
}
