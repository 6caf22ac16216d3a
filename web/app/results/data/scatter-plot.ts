// Points with a line through them. The fitted curve adds its band.
import type { Scatter } from "../../../index.ts";
import { axis } from "../../ui/plot-labels.ts";
import { Plot } from "../../ui/plot.ts";

const MANY_POINTS = 500;

/** Without a comma, which would look odd in a year. */
const tickFormat = (value: number): string =>
  (Math.abs(value) < 1e6 ? String(value) : value.toExponential()).replace("-", "−");

export function scatterPlot(
  { x, y, points }: Pick<Scatter, "x" | "y" | "points">,
  line: { x: number; y: number }[],
  band: Plot.Markish[] = [],
): Plot.PlotOptions {
  const isDense = points.length > MANY_POINTS;
  return {
    height: 300,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 54,
    inset: 6,
    marginRight: 24,
    x: { ...axis(x), ticks: 5, tickFormat },
    y: { label: y, labelArrow: false, ticks: 5, grid: true, tickFormat },
    marks: [
      Plot.dot(points, {
        x: "x",
        y: "y",
        r: isDense ? 1.5 : 2.2,
        fill: "currentColor",
        fillOpacity: isDense ? 0.25 : 0.45,
      }),
      ...band,
      Plot.line(line, { x: "x", y: "y", stroke: "var(--accent)", strokeWidth: 2 }),
    ],
  };
}
