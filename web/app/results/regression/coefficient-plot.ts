// Estimates with their intervals: many or numbered levels from left to right, or named coefficients one under another.
import { Plot } from "../../ui/plot.ts";
import type { Regression, RegressionCoefficient, RegressionTerm } from "../../../engine/regression-result.ts";
import { levelOf } from "../../calculator/formula.ts";
import { isEventTime } from "../../calculator/terms.ts";
import { axis, labelRoom, rowNames, shortened } from "../../ui/plot-labels.ts";
import { estimatesOf } from "./coefficient-rows.ts";

export interface Point extends Pick<RegressionCoefficient, "estimate" | "lower" | "upper"> {
  label: string;
  isBase?: boolean;
  /** It holds for all the levels of the term at once. */
  band?: { lower: number; upper: number };
}

const LINE_HEIGHT = 22;
const LETTER_WIDTH = 7;
const LONGEST_TICK = 70;

/** In the order of the levels, with the base at zero. A level that the fit dropped has no point. */
export function levelPoints(regression: Regression, term: RegressionTerm): Point[] {
  const points = estimatesOf(regression, term).map((estimate) => {
    const band = estimate.check?.band;
    const isDrawable = band && Number.isFinite(band.upper - band.lower);
    return { ...estimate, label: levelOf(estimate.name), band: isDrawable ? band : undefined };
  });
  if (term.base === null) return points;
  const before = new Set(term.levels.slice(0, term.levels.indexOf(term.base)));
  const base = { label: term.base, estimate: 0, lower: null, upper: null, isBase: true };
  return [
    ...points.filter(({ label }) => before.has(label)),
    base,
    ...points.filter(({ label }) => !before.has(label)),
  ];
}

const fill = ({ isBase }: Point): string => (isBase ? "var(--paper)" : "var(--accent)");

const BAND = { stroke: "var(--accent)", strokeOpacity: 0.22 };
const [bandLower, bandUpper] = [({ band }: Point) => band?.lower, ({ band }: Point) => band?.upper];

export function levelPlot(points: readonly Point[], name: string, width: number): Plot.PlotOptions {
  const labels = points.map(({ label }) => label.replace(/^-/, "−"));
  const tickRoom = Math.min(LONGEST_TICK, LETTER_WIDTH * Math.max(...labels.map((label) => label.length))) + 12;
  const step = Math.ceil((points.length * tickRoom) / (width - 70));
  const isDense = points.length * 8 > width;
  const x = (_: Point, place: number): number => place;
  const event = isEventTime(points.map(({ label }) => label))
    ? [points.findIndex(({ label }) => Number(label) >= 0) - 0.5]
    : [];
  return {
    height: 240,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 54,
    x: {
      ...axis(shortened(name, width)),
      domain: [-0.5, points.length - 0.5],
      ticks: [...labels.keys()].filter((place) => place % step === 0),
      tickFormat: (place: number) => shortened(labels[place]!, tickRoom),
    },
    y: { label: "Estimate", labelArrow: false, ticks: 5, grid: true, nice: true },
    marks: [
      Plot.ruleY([0]),
      Plot.ruleX(event, { strokeDasharray: "3 3" }),
      Plot.ruleX(points, { ...BAND, x, y1: bandLower, y2: bandUpper, strokeWidth: isDense ? 1 : 8 }),
      Plot.ruleX(points, { x, y1: "lower", y2: "upper", stroke: "var(--accent)", strokeWidth: isDense ? 0.5 : 2 }),
      Plot.dot(points, { x, y: "estimate", r: isDense ? 1 : 4, stroke: "var(--accent)", fill }),
    ],
  };
}

export function listPlot(points: readonly Point[], width: number): Plot.PlotOptions {
  const labels = points.map(({ label }) => label);
  const marginLeft = labelRoom(labels, width);
  const y = (_: Point, line: number): number => line;
  return {
    height: points.length * LINE_HEIGHT + 48,
    marginTop: 6,
    marginBottom: 40,
    marginLeft,
    x: { ...axis("Estimate"), ticks: Math.max(3, Math.floor(width / 140)), nice: true },
    y: { domain: [points.length - 0.5, -0.5], axis: null },
    marks: [
      Plot.ruleX([0], { strokeDasharray: "3 3" }),
      rowNames(labels, marginLeft),
      Plot.ruleY(points, { ...BAND, y, x1: bandLower, x2: bandUpper, strokeWidth: 8 }),
      Plot.ruleY(points, { y, x1: "lower", x2: "upper", stroke: "var(--accent)", strokeWidth: 2 }),
      Plot.dot(points, { y, x: "estimate", r: 4, stroke: "var(--accent)", fill }),
    ],
  };
}
