// The words on a plot that several plots share: names beside rows, axis labels and α.
import { Plot } from "./plot.ts";

const LETTER_WIDTH = 6.6;
const MOST_OF_WIDTH = 0.42;

export function labelRoom(labels: readonly string[], width: number): number {
  const longest = Math.max(...labels.map((label) => label.length));
  return Math.ceil(Math.min(longest * LETTER_WIDTH + 8, width * MOST_OF_WIDTH));
}

export function shortened(label: string, room: number): string {
  const fits = Math.floor(room / LETTER_WIDTH);
  return label.length > fits ? `${label.slice(0, fits - 1)}…` : label;
}

/** One name for each line from 0 on, in a left margin of `room` pixels. */
export const rowNames = (labels: readonly string[], room: number): Plot.Markish =>
  Plot.text(labels, {
    y: (_, line) => line,
    text: (label: string) => shortened(label, room),
    frameAnchor: "left",
    dx: 1 - room,
  });

export const axis = (label: string): Plot.ScaleOptions => ({
  label,
  labelAnchor: "center",
  labelArrow: false,
  labelOffset: 35,
});

export const alphaLine = (alpha: number): Plot.Markish => [
  Plot.ruleX([alpha], { strokeDasharray: "3 3" }),
  Plot.text([alpha], { x: alpha, text: () => `α = ${alpha}`, frameAnchor: "top", dy: -15 }),
];
