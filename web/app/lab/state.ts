// What the lab shows, as plain data that a link or an embed can carry.
// The page starts with this file, so it must not import the presets.
import * as v from "valibot";
import { InputError } from "../../common/input-error.ts";
import type { Experiment } from "../../engine/experiment.ts";
import { checkExperiment } from "../../engine/validation.ts";
import { DEFAULT_SAMPLES, type Axis } from "./study.ts";

export interface Sweep {
  label: string;
  axis: Axis;
  /** The settings that one of the values stands for. */
  apply: (value: number, base: Experiment) => Partial<Experiment>;
  /** Values to begin with. */
  suggest: (base: Experiment) => number[];
}

const scaled = (count: number, factor: number): number => Math.max(1, Math.round(count * factor));
const spread = (from: number, to: number): number[] => [
  ...new Set([0, 1, 2, 3, 4, 5].map((step) => Math.round(from + (step * (to - from)) / 5))),
];
const multiples = ({ n }: Experiment): number[] => [n, 2 * n, 4 * n];

/** What an experiment can be repeated over. */
export const SWEEPS = {
  none: { label: "Nothing: one experiment", axis: "none", apply: () => ({}), suggest: () => [] },
  level: { label: "The level α: a discrepancy plot", axis: "level", apply: () => ({}), suggest: () => [] },
  m: {
    label: "Coefficients m",
    axis: "m/n",
    apply: (m) => ({ m }),
    suggest: ({ n, r }) => spread(r + 1, Math.max(r + 1, 0.85 * n)),
  },
  r: { label: "Restrictions r", axis: "r", apply: (r) => ({ r }), suggest: ({ m }) => spread(1, Math.max(1, m - 1)) },
  n: { label: "Rows n", axis: "n", apply: (n) => ({ n }), suggest: multiples },
  size: {
    label: "Rows n, keeping m/n and r/n",
    axis: "n",
    apply: (n, base) => ({ n, m: scaled(base.m, n / base.n), r: scaled(base.r, n / base.n) }),
    suggest: multiples,
  },
  delta: {
    label: "The effect δ: a power curve",
    axis: "delta",
    apply: (delta) => ({ delta }),
    suggest: () => [0, 0.25, 0.5, 0.75, 1, 1.5, 2],
  },
  gamma: { label: "Unequal variances γ", axis: "gamma", apply: (gamma) => ({ gamma }), suggest: () => [0, 1, 2, 3] },
  curvature: {
    label: "Curvature of the mean",
    axis: "curvature",
    apply: (curvature) => ({ curvature }),
    suggest: () => [0, 0.25, 0.5, 1, 2],
  },
} satisfies Record<string, Sweep>;
export type SweepName = keyof typeof SWEEPS;

export interface PresetState {
  preset: string;
  /** Multiplies the preset's samples. */
  effort: number;
}

export interface CustomState {
  experiment: Experiment;
  vary: SweepName;
  values: number[];
}

export type LabState = PresetState | CustomState;

/** Quick enough to run unasked, so that the lab does not open empty. */
export const DEFAULT_LAB_STATE: CustomState = {
  experiment: {
    n: 100,
    m: 50,
    r: 5,
    tests: ["f", "lr", "lm", "lr-corrected", "lm-corrected"],
    fixedRegressors: true,
    samples: DEFAULT_SAMPLES,
    seed: 1,
  },
  vary: "m",
  values: [10, 20, 30, 40, 50, 60, 70, 80],
};

export const MAX_VALUES = 40;
export const takesValues = (vary: SweepName): boolean => vary !== "none" && vary !== "level";

const PRESET_SCHEMA = v.strictObject({
  preset: v.string(),
  effort: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100)), 1),
});
const CUSTOM_SCHEMA = v.strictObject({
  experiment: v.looseObject({}),
  vary: v.optional(v.picklist(Object.keys(SWEEPS) as SweepName[]), "none"),
  values: v.optional(v.pipe(v.array(v.pipe(v.number(), v.finite())), v.maxLength(MAX_VALUES))),
});

function parse<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const message = `The lab’s settings are not valid at "${v.getDotPath(issue) ?? "lab"}": ${issue.message}. Copy them again from the lab.`;
  throw new InputError("invalid-lab", message, { field: "lab" });
}

/** Fills in what was left out. */
export function parseLabState(value: unknown): LabState {
  if (typeof value === "object" && value !== null && "preset" in value) return parse(PRESET_SCHEMA, value);
  const { experiment: unchecked, vary, values } = parse(CUSTOM_SCHEMA, value);
  checkExperiment(unchecked);
  const experiment = unchecked as unknown as Experiment;
  return { experiment, vary, values: values ?? SWEEPS[vary].suggest(experiment) };
}
