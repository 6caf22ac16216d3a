// Everything that a link, an embed or a reload has to carry.
import type { ReadSettings } from "../../data/read-options.ts";
import type { RegressionSpec, Spec } from "../../engine/spec.ts";
import type { LabState } from "../lab/state.ts";
import { namesOf } from "../ui/names-of.ts";
import type { KeptColumn, KeptRows } from "./kept.ts";
import type { Look } from "./look.ts";

export type DataSource =
  | { kind: "example"; id: string }
  | { kind: "url"; url: string }
  /** Without `content`, the reader has to supply the file. It `isPacked` if it is still as a link carried it. */
  | { kind: "file"; name: string; content?: Blob; isPacked?: true };

/** Everything that is asked of the data: the regression, and the tests of one hypothesis. */
export type PageSpec = Spec & Pick<RegressionSpec, "standardErrors">;

/** In the order in which an embed shows them. */
export const PANELS = {
  describe: "Summary and scatter",
  answer: "The answer",
  regression: "Regression",
  predictions: "Slopes and predictions",
  models: "Table of kept models",
  comparison: "Comparison of tests",
  "design-check": "Design check",
  bootstrap: "Bootstrap histogram",
  coefficients: "Coefficients",
  intervals: "Intervals",
  diagnostics: "Diagnostics",
  export: "Export",
} as const;
export type PanelName = keyof typeof PANELS;

export const INPUTS = { data: "Data", model: "Model", hypothesis: "Hypothesis", options: "Options" } as const;
type InputName = keyof typeof INPUTS;

const FIELDS: Record<InputName, RegExp> = {
  data: /^(subset|variables|panel)\b/,
  model: /^(model|estimator)$/,
  hypothesis: /^hypothesis$/,
  options: /^(tests|intervals|alpha|draws|seed|clusterBy|errorLags|weightBy)\b/,
};

/** The input beside which an error in this field of the spec shows. */
export const inputOfField = (field = ""): InputName | undefined =>
  namesOf(FIELDS).find((name) => FIELDS[name].test(field));

export const THEMES = { auto: "Follow the reader’s system", light: "Light", dark: "Dark" } as const;
export type Theme = keyof typeof THEMES;

/** What shows, and what the reader may change. */
export interface Display {
  /** From top to bottom. */
  panels: readonly PanelName[];
  editable: readonly InputName[];
  theme: Theme;
  autorun: boolean;
}

/**
 * The regression takes the place of the plain list of coefficients, which stays for the embeds that name it.
 * What its buttons add, intervals and kept models, shows right under it.
 */
export const FULL_DISPLAY: Display = {
  panels: [
    "answer",
    "regression",
    "predictions",
    "intervals",
    "models",
    "comparison",
    "design-check",
    "bootstrap",
    "describe",
    "diagnostics",
    "export",
  ],
  editable: namesOf(INPUTS),
  theme: "auto",
  autorun: true,
};

export const EMBED_DISPLAY: Display = {
  ...FULL_DISPLAY,
  panels: ["answer", "comparison"],
  editable: ["model", "hypothesis"],
};

export const EMPTY_SPEC: Spec = { model: "", hypothesis: "" };

/** What the calculator holds. */
export interface Work {
  data?: DataSource;
  reading: ReadSettings;
  spec: PageSpec;
  kept?: readonly KeptColumn[];
  keptRows?: KeptRows;
  look?: Look;
}

export interface Setup extends Work {
  lab?: LabState;
  display: Display;
}

export const EMPTY_SETUP: Setup = { reading: {}, spec: EMPTY_SPEC, display: EMBED_DISPLAY };
