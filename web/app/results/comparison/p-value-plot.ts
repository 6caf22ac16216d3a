import { Plot } from "../../ui/plot.ts";
import type { Report, TestResult } from "../../../engine/report.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { alphaLine, axis, labelRoom, shortened } from "../../ui/plot-labels.ts";
import { familyOf, inFamilyOrder } from "./families.ts";

const LINE_HEIGHT = 19;
/** Further left, the axis would only crowd the p-values that are near α. */
const LOWEST_P = 1e-4;

/** A bootstrap that no draw exceeded is only known to lie below 1/draws. */
const placeOf = (test: TestResult): number => test.pValue || (test.bootstrap ? 1 / test.bootstrap.draws : 0);

const isBeyond = (test: TestResult): boolean => test.pValue === 0 || (test.pValue ?? 1) < LOWEST_P;

export function pValueCaption(tests: readonly TestResult[]): string {
  const key = "A test rejects in the shaded region. Filled marks suit this design and hollow ones do not.";
  return tests.some(isBeyond) ? `${key} A triangle lies further left than it is drawn.` : key;
}

/** One line for each family's name, and one for each test. */
function layOut(tests: readonly TestResult[]) {
  const families: { line: number; name: string }[] = [];
  const rows = inFamilyOrder(tests).map((test, index) => {
    if (families.at(-1)?.name !== familyOf(test))
      families.push({ line: index + families.length, name: familyOf(test) });
    return { line: index + families.length, test };
  });
  return { families, rows, lines: families.length + rows.length };
}

export function pValuePlot(report: Report, tests: readonly TestResult[], width: number): Plot.PlotOptions {
  const { alpha } = report;
  const { testLabel, formatP } = wordingFor(report);
  const { families, rows, lines } = layOut(tests);
  type Row = (typeof rows)[number];
  const known = rows.filter(({ test }) => test.pValue !== null);
  const smallest = Math.max(LOWEST_P, Math.min(...known.map(({ test }) => placeOf(test))));
  const decades = Math.ceil(-Math.log10(Math.min(smallest, alpha / 2)));
  const floor = 10 ** -decades;
  // Where there is no room, a family's name runs on into the plot: its line holds no mark.
  const marginLeft = labelRoom([...tests.map(testLabel), ...families.map(({ name }) => name)], width) + 6;
  const marginRight = 66;
  const step = Math.ceil((56 * decades) / (width - marginLeft - marginRight));
  const ticks = Array.from({ length: Math.floor(decades / step) + 1 }, (_, index) => 10 ** -(index * step));
  const colour = ({ test }: Row): string => (test.guidance.suited ? "var(--accent)" : "var(--muted)");
  const ink = ({ test }: Row): string => (test.guidance.suited ? "currentColor" : "var(--muted)");
  const x = ({ test }: Row): number => Math.max(floor, placeOf(test));
  const leftEdge = { y: "line", frameAnchor: "left", textAnchor: "start" } as const;

  return {
    height: lines * LINE_HEIGHT + 60,
    marginTop: 20,
    marginBottom: 40,
    marginLeft,
    marginRight,
    x: {
      type: "log",
      domain: [floor, 1],
      ticks,
      tickFormat: (tick: number) => tick.toFixed(Math.round(-Math.log10(tick))),
      ...axis("p-value (log scale)"),
    },
    y: { domain: [lines - 0.3, -0.5], axis: null },
    marks: [
      Plot.rectX([alpha], { x1: floor, x2: alpha, fill: "var(--wash)" }),
      Plot.ruleY(rows, { y: "line", stroke: "var(--rule)" }),
      alphaLine(alpha),
      Plot.text(families, { ...leftEdge, text: "name", dx: -marginLeft + 1, dy: 1, fontWeight: 600 }),
      Plot.text(rows, {
        ...leftEdge,
        text: ({ test }: Row) => shortened(testLabel(test), marginLeft - 12),
        dx: -marginLeft + 10,
        fill: ink,
      }),
      Plot.dot(known, {
        x,
        y: "line",
        r: 4.5,
        symbol: (row: Row) => (isBeyond(row.test) ? "triangle" : "circle"),
        rotate: -90,
        stroke: colour,
        fill: (row: Row) => (row.test.guidance.suited ? colour(row) : "var(--paper)"),
      }),
      Plot.text(rows, {
        y: "line",
        text: ({ test }: Row) =>
          test.pending ? "…" : test.deferred ? "not run" : test.pValue === null ? "none" : formatP(test),
        frameAnchor: "right",
        textAnchor: "end",
        dx: marginRight - 1,
        fill: ink,
        fontVariant: "tabular-nums",
      }),
    ],
  };
}
