import { Plot } from "../../ui/plot.ts";
import type { DesignCheck, Scenario } from "../../../engine/experiment.ts";
import { alphaLine, labelRoom, rowNames } from "../../ui/plot-labels.ts";

const LINE_HEIGHT = 21;

/** For each test, a dot or a cross for its size in each scenario and a diamond for its power. */
export function designCheckPlot(check: DesignCheck, labels: readonly string[], width: number): Plot.PlotOptions {
  const marginLeft = labelRoom(labels, width) + 6;
  const rates = (...names: Scenario[]) =>
    check.scenarios
      .filter(({ name }) => names.includes(name))
      .flatMap((scenario) => scenario.tests.map(({ rejectionRate }, line) => ({ rate: rejectionRate, line })));
  return {
    height: labels.length * LINE_HEIGHT + 62,
    marginTop: 22,
    marginBottom: 40,
    marginLeft,
    x: {
      type: "sqrt",
      domain: [0, 1],
      ticks: width < 480 ? [0, 0.1, 0.5, 1] : [0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 1],
      tickFormat: ".0%",
      label: "Rejection rate (square-root scale)",
      labelAnchor: width < 480 ? "right" : "center",
      labelArrow: false,
    },
    y: { domain: [labels.length - 0.4, -0.6], axis: null },
    marks: [
      Plot.ruleY(labels, { y: (_, line) => line, stroke: "var(--rule)" }),
      alphaLine(check.alpha),
      rowNames(labels, marginLeft),
      Plot.dot(rates("power"), {
        x: "rate",
        y: "line",
        symbol: "diamond2",
        r: 5,
        stroke: "currentColor",
        fill: "var(--paper)",
      }),
      Plot.dot(rates("fitted-variances", "leverage-variances", "severe", "clustered", "serial"), {
        x: "rate",
        y: "line",
        symbol: "times",
        r: 4,
        stroke: "var(--accent)",
      }),
      Plot.dot(rates("normal", "resampled", "heavy-tails"), {
        x: "rate",
        y: "line",
        r: 3.5,
        fill: "var(--accent)",
        fillOpacity: 0.65,
      }),
    ],
  };
}
