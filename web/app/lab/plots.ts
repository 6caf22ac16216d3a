// One group of an outcome as a plot.
import { Plot } from "../ui/plot.ts";
import { formatPercent } from "../../report/format.ts";
import { labelRoom, shortened } from "../ui/plot-labels.ts";
import type { Cell, Outcome } from "./run.ts";
import { key, styleOf, verticalAxisName } from "./series.ts";
import type { Axis, StudyPlan, PlanRow } from "./study.ts";

const AXIS_NAMES: Record<Axis, string> = {
  n: "Rows, n",
  "m/n": "Coefficients per row, m/n",
  r: "Restrictions, r",
  delta: "Size of the effect, δ",
  gamma: "Inequality of the variances, γ",
  curvature: "Curvature of the true mean",
  excess: "Excess kurtosis × imbalance, κ·D",
  level: "Nominal level α",
  none: "",
};

const MARGIN_LEFT = 46;
const SIZES = { marginLeft: MARGIN_LEFT, marginRight: 18, marginBottom: 42 };
const percentAxis = (label: string | null): Plot.ScaleOptions => ({
  label,
  labelArrow: false,
  tickFormat: (share: number) => formatPercent(share),
});
const frameHeight = (width: number): number => Math.min(340, Math.max(220, 0.55 * width));

interface ComputedRow {
  row: PlanRow;
  cells: Cell[];
}

interface Point {
  /** Along the axis, or the line of a list. */
  place: number;
  value: number;
  low: number;
  high: number;
  published?: number;
}

function pointOf(place: number, { row, cells }: ComputedRow, column: number): Point[] {
  const cell = cells[column];
  if (cell?.value == null) return [];
  const { value, standardError } = cell;
  const [low, high] = [Math.max(0, value - 2 * standardError), Math.min(1, value + 2 * standardError)];
  return [{ place, value, low, high, published: row.published[column]?.value }];
}

/** A series' estimates, their error bars and the published figures. `across`: the values run along the x axis. */
function pointMarks(points: Point[], series: number, across: boolean): Plot.Markish[] {
  const { colour, symbol } = styleOf(series);
  const [place, value] = across ? ["y", "x"] : ["x", "y"];
  const bar = { [place]: "place", [`${value}1`]: "low", [`${value}2`]: "high", stroke: colour, strokeOpacity: 0.6 };
  return [
    (across ? Plot.ruleY : Plot.ruleX)(points, bar),
    Plot.dot(points, { [place]: "place", [value]: "published", r: 6.5, stroke: colour, strokeWidth: 1 }),
    Plot.dot(points, { [place]: "place", [value]: "value", r: 3.2, symbol, fill: colour }),
  ];
}

const lineStyle = (series: number): Plot.LineOptions => {
  const { colour, dash } = styleOf(series);
  return { stroke: colour, strokeDasharray: dash, strokeWidth: 1.5 };
};

const TARGET = { stroke: "var(--ink)", strokeOpacity: 0.7, strokeDasharray: "1 3" };

function curvePlot(plan: StudyPlan, rows: ComputedRow[], width: number): Plot.PlotOptions {
  const { study, columns, measure, nominal } = plan;
  const placed = rows.filter(({ row }) => row.x !== null);
  const places = placed.map(({ row }) => row.x!);
  const [least, most] = [Math.min(...places), Math.max(...places)];
  const logarithmic = study.axis === "n" && most >= 12 * least;
  const { marks, marginTop } = key(columns, width, MARGIN_LEFT);
  return {
    ...SIZES,
    marginTop,
    height: marginTop + frameHeight(width),
    x: {
      label: AXIS_NAMES[study.axis] + (logarithmic ? " (log scale)" : ""),
      labelAnchor: "center",
      labelArrow: false,
      domain: [least, most],
      inset: 12,
      ...(logarithmic && { type: "log", tickFormat: ",d" }),
      ...(study.axis === "n" && places.length <= 5 && { ticks: places }),
    },
    y: { ...percentAxis(null), grid: true, nice: true, zero: measure !== "Coverage" },
    marks: [
      verticalAxisName(measure, MARGIN_LEFT),
      Plot.ruleY(nominal === null ? [] : [nominal], TARGET),
      ...columns.flatMap((_, series) => {
        const points = placed.flatMap((computed) => pointOf(computed.row.x!, computed, series));
        return [
          Plot.line(points, { x: "place", y: "value", ...lineStyle(series) }),
          ...pointMarks(points, series, false),
        ];
      }),
      ...marks,
    ],
  };
}

/** Where no setting runs along an axis: a line for each row, or for each method if there is one row. */
function listPlot({ columns, measure, nominal }: StudyPlan, rows: ComputedRow[], width: number): Plot.PlotOptions {
  const single = rows.length === 1;
  const labels = single ? columns : rows.map(({ row }) => row.label);
  const marginLeft = labelRoom(labels, width) + 10;
  const { marks, marginTop } = single ? { marks: [], marginTop: 8 } : key(columns, width, marginLeft);
  const placeOf = (line: number, series: number): number =>
    single ? series : line + (0.7 * (series + 0.5)) / columns.length - 0.35;
  const text = (label: string): string => shortened(label, marginLeft);
  return {
    ...SIZES,
    marginLeft,
    marginTop,
    height: marginTop + SIZES.marginBottom + labels.length * (single ? 26 : 42),
    x: { ...percentAxis(measure), labelAnchor: "center", grid: true, nice: true, zero: measure !== "Coverage" },
    y: { domain: [labels.length - 0.5, -0.5], axis: null },
    marks: [
      Plot.ruleY(labels, { y: (_, line) => line + 0.5, stroke: "var(--rule)" }),
      Plot.ruleX(nominal === null ? [] : [nominal], TARGET),
      Plot.text(labels, { y: (_, line) => line, text, frameAnchor: "left", dx: 1 - marginLeft }),
      ...columns.flatMap((_, series) => {
        const points = rows.flatMap((computed, line) => pointOf(placeOf(line, series), computed, series));
        return pointMarks(points, single ? 0 : series, true);
      }),
      ...marks,
    ],
  };
}

export interface Discrepancy {
  label: string;
  points: { level: number; rate: number }[];
}

const discrepancies = ({ columns }: StudyPlan, rows: ComputedRow[]): Discrepancy[] =>
  rows.flatMap(({ row, cells }) =>
    columns.map((column, at) => ({ label: rows.length > 1 ? row.label : column, points: cells[at]?.curve ?? [] })),
  );

function discrepancyPlot(plan: StudyPlan, rows: ComputedRow[], width: number): Plot.PlotOptions {
  const curves = discrepancies(plan, rows);
  const { marks, marginTop } = key(
    curves.map(({ label }) => label),
    width,
    MARGIN_LEFT,
  );
  const channels = { x: "level", y: ({ level, rate }: Discrepancy["points"][number]) => rate - level };
  return {
    ...SIZES,
    marginTop,
    height: marginTop + frameHeight(width),
    x: { ...percentAxis(AXIS_NAMES.level), labelAnchor: "center", domain: [0, 1] },
    y: { ...percentAxis(null), grid: true, nice: true },
    marks: [
      verticalAxisName("Rejection rate − α", MARGIN_LEFT),
      Plot.ruleY([0], TARGET),
      ...curves.flatMap(({ points }, series) => {
        const { colour, symbol } = styleOf(series);
        const some = points.filter((_, at) => (at + series) % Math.ceil(points.length / 6) === 0);
        return [
          Plot.line(points, { ...channels, ...lineStyle(series) }),
          Plot.dot(some, { ...channels, r: 3.2, symbol, fill: colour }),
        ];
      }),
      ...marks,
    ],
  };
}

function rowsOf({ plan, cells }: Outcome, group: number): ComputedRow[] {
  return plan.rows.map((row, at) => ({ row, cells: cells[at] ?? [] })).filter(({ row }) => row.group === group);
}

export const groupDiscrepancies = (outcome: Outcome, group: number): Discrepancy[] =>
  discrepancies(outcome.plan, rowsOf(outcome, group));

export function groupPlot(outcome: Outcome, group: number, width: number): Plot.PlotOptions {
  const { axis } = outcome.plan.study;
  const draw = axis === "level" ? discrepancyPlot : axis === "none" ? listPlot : curvePlot;
  return draw(outcome.plan, rowsOf(outcome, group), width);
}
