// How a plot's lines are told apart: by colour, symbol and dash together, with a key inside the drawing,
// so that it is saved with it.
import { Plot } from "../ui/plot.ts";
import { shortened } from "../ui/plot-labels.ts";

const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"] as const;
const DASHES = ["none", "5 3", "2 2"];
const COLOURS = 6;

export interface SeriesStyle {
  colour: string;
  symbol: (typeof SYMBOLS)[number];
  dash: string;
}

export function styleOf(series: number): SeriesStyle {
  return {
    colour: `var(--series-${(series % COLOURS) + 1})`,
    symbol: SYMBOLS[series % SYMBOLS.length]!,
    dash: DASHES[(series + Math.floor(series / COLOURS)) % DASHES.length]!, // a repeated colour gets another dash
  };
}

const LETTER_WIDTH = 6.4;
const SAMPLE_WIDTH = 28;
const LINE_HEIGHT = 18;
/** Left free under the key, for the vertical axis's name. */
const GAP = 26;

/** Plot would put the name at the very top, on the key. */
export const verticalAxisName = (name: string, marginLeft: number): Plot.Markish =>
  Plot.text([name], { frameAnchor: "top-left", dx: 1 - marginLeft, dy: 6 - GAP });

/** The key's marks, and the top margin that they need. */
export function key(labels: string[], width: number, marginLeft: number): { marks: Plot.Markish[]; marginTop: number } {
  let [x, line] = [0, 0];
  const places = labels.map((label) => {
    const room = SAMPLE_WIDTH + label.length * LETTER_WIDTH + 12;
    if (x > 0 && x + room > width) [x, line] = [0, line + 1];
    x += room;
    return { left: x - room, line };
  });
  const marginTop = (line + 1) * LINE_HEIGHT + GAP;
  const marks = places.flatMap(({ left, line }, series) => {
    const { colour, symbol, dash } = styleOf(series);
    const at = (offset: number) =>
      ({
        frameAnchor: "top-left",
        dx: left + offset - marginLeft,
        dy: (line + 0.5) * LINE_HEIGHT - marginTop,
      }) as const;
    const stroke = { draw: (path: CanvasPath) => (path.moveTo(-11, 0), path.lineTo(11, 0)) };
    return [
      Plot.dot([0], { ...at(12), symbol: stroke, stroke: colour, strokeDasharray: dash }),
      Plot.dot([0], { ...at(12), symbol, fill: colour, r: 3.2 }),
      Plot.text([shortened(labels[series]!, width - SAMPLE_WIDTH)], { ...at(SAMPLE_WIDTH), lineAnchor: "middle" }),
    ];
  });
  return { marks, marginTop };
}
