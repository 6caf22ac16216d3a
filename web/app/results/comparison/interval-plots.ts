import { Plot } from "../../ui/plot.ts";
import type { Interval } from "../../../engine/report.ts";
import { axis, labelRoom, rowNames } from "../../ui/plot-labels.ts";

const LINE_HEIGHT = 24;

export type AcceptedSet = Pick<Interval, "of" | "lower" | "upper" | "pieces" | "curve">;

function piecesOf({ pieces, lower, upper }: AcceptedSet): { lower: number; upper: number }[] {
  return pieces ?? (lower === null || upper === null ? [] : [{ lower, upper }]);
}

const axisOf = (label: string, width: number): Plot.ScaleOptions => ({
  ...axis(label),
  ticks: Math.max(3, Math.floor(width / 140)),
});

/** The intervals of one contrast. An infinite end is an arrow at the plot's edge. */
export function intervalPlot(intervals: readonly Interval[], labels: string[], width: number): Plot.PlotOptions {
  const { of, estimate } = intervals[0]!;
  const pieces = intervals.flatMap((interval, line) => piecesOf(interval).map((piece) => ({ ...piece, line })));
  const ends = pieces.flatMap(({ lower, upper, line }) => [lower, upper].map((value) => ({ value, line })));
  const finite = [estimate, ...ends.map(({ value }) => value).filter(Number.isFinite)];
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const margin = 0.1 * (most - least || Math.abs(estimate) || 1);
  const [left, right] = [least - margin, most + margin];
  const marginLeft = labelRoom(labels, width);
  const bars = (ignoring: boolean, style: Plot.RuleYOptions): Plot.Markish =>
    Plot.ruleY(
      pieces.filter(({ line }) => !!intervals[line]!.ignoresClusters === ignoring),
      {
        y: "line",
        x1: ({ lower }: { lower: number }) => Math.max(lower, left),
        x2: ({ upper }: { upper: number }) => Math.min(upper, right),
        ...style,
      },
    );
  return {
    height: intervals.length * LINE_HEIGHT + 48,
    marginTop: 6,
    marginBottom: 40,
    marginLeft,
    x: { ...axisOf(of, width), domain: [left, right], clamp: true },
    y: { domain: [intervals.length - 0.5, -0.5], axis: null },
    marks: [
      Plot.ruleX(left < 0 && right > 0 ? [0] : [], { strokeDasharray: "3 3" }),
      rowNames(labels, marginLeft),
      bars(false, { stroke: "var(--accent)", strokeWidth: 2.5 }),
      bars(true, { stroke: "var(--muted)", strokeWidth: 1.5, strokeDasharray: "4 3" }),
      Plot.dot(
        ends.filter(({ value }) => !Number.isFinite(value)),
        {
          x: ({ value }: { value: number }) => (value < 0 ? left : right),
          y: "line",
          symbol: "triangle",
          rotate: ({ value }: { value: number }) => (value < 0 ? -90 : 90),
          fill: "var(--accent)",
          r: 4,
        },
      ),
      Plot.dot(intervals, { x: "estimate", y: (_, line) => line, r: 4, fill: "currentColor" }),
    ],
  };
}

export function pValueCurvePlot(interval: AcceptedSet, alpha: number, width: number): Plot.PlotOptions {
  const ends = piecesOf(interval).flatMap(({ lower, upper }) => [lower, upper]);
  return {
    height: 210,
    marginTop: 26,
    marginBottom: 40,
    x: axisOf(`Null value of “${interval.of}”`, width),
    y: { domain: [0, 1], label: "p-value", labelArrow: false, ticks: 4, grid: true },
    marks: [
      Plot.ruleY([0]),
      Plot.ruleY([alpha], { strokeDasharray: "3 3" }),
      Plot.text([alpha], { y: alpha, text: () => `α = ${alpha}`, frameAnchor: "right", dy: -9 }),
      Plot.line(interval.curve, { x: "value", y: "pValue", stroke: "var(--accent)", strokeWidth: 2 }),
      Plot.dot(ends.filter(Number.isFinite), { x: (value: number) => value, y: alpha, r: 3.5, fill: "currentColor" }),
    ],
  };
}
