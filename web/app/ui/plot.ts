// Observable Plot is large, so it is fetched when the first figure shows, and the answer does not wait for it.
import type * as Types from "@observablehq/plot";

/** Set by the time that a Figure asks for its options. Do not use it earlier. */
export let Plot: typeof import("./plot-library.ts");

// eslint-disable-next-line @typescript-eslint/no-namespace -- so that the types, too, are written as Plot.Name
export declare namespace Plot {
  export type LineOptions = Types.LineOptions;
  export type Markish = Types.Markish;
  export type PlotOptions = Types.PlotOptions;
  export type RuleYOptions = Types.RuleYOptions;
  export type ScaleOptions = Types.ScaleOptions;
}

export const loadPlot = async (): Promise<typeof Plot> => (Plot = await import("./plot-library.ts"));
