// The one list of methods, with their options and defaults. Validation, guidance, menus, the command line's help and
// the manual's table all read it.
import { BOOTSTRAP_TESTS } from "./catalogue/bootstrap-tests.ts";
import type { MethodEntry, OptionChoices, TestEntry } from "./catalogue/entry.ts";
import { FORMULA_TESTS } from "./catalogue/formula-tests.ts";
import { INTERVALS } from "./catalogue/intervals.ts";
import { kindSeenBy, type ErrorKind } from "./error-structure.ts";
import type { MethodOptions, StandardErrors, TestMethod } from "./spec.ts";

export { FAMILIES, OPTION_LABELS } from "./catalogue/entry.ts";
export type { Family, MethodEntry, Need, OptionChoices, OptionName, TestEntry } from "./catalogue/entry.ts";
export { SOURCES, type Source } from "./catalogue/sources.ts";
export { INTERVALS };

export const TESTS: Record<TestMethod, TestEntry> = { ...FORMULA_TESTS, ...BOOTSTRAP_TESTS };

/** A regression's table gives each coefficient the interval of the same name. */
export const STANDARD_ERRORS: Record<StandardErrors["method"], MethodEntry> = {
  classical: INTERVALS.classical,
  robust: INTERVALS.robust,
  jackknife: INTERVALS.jackknife,
};

export const DEFAULT_TESTS: readonly TestMethod[] = [
  "f",
  "wald",
  "lr",
  "lm",
  "f-corrected",
  "lr-corrected",
  "lm-corrected",
  "calhoun",
  "robust",
  "residual",
  "wild",
  "wild-f",
  "wild-centred",
];

export const DEFAULTS = { alpha: 0.05, draws: 9999, seed: 1 } as const;

export const EXPERIMENT_DEFAULTS = { samples: 10_000, draws: 499 } as const;
export const DESIGN_CHECK_DEFAULTS = { samples: 6000 } as const;

/** For intervals and standard errors. */
export const defaultMethod = (kind: ErrorKind): StandardErrors["method"] =>
  kind === "independent" ? "classical" : "robust";

/** The lists of choices that apply to errors of this kind, each replacing those before it. */
function choiceLayers(method: MethodEntry, kind: ErrorKind): (OptionChoices | undefined)[] {
  const { options, clusterOptions, twoWayOptions, serialOptions } = method;
  return {
    independent: [options],
    clustered: [options, clusterOptions],
    "two-way": [options, clusterOptions, twoWayOptions],
    "newey-west": [options, serialOptions],
    "driscoll-kraay": [options, serialOptions],
  }[kind];
}

export const allowsFor = (method: MethodEntry, kind: ErrorKind, options: MethodOptions = {}): boolean =>
  choiceLayers(method, kindSeenBy(options, kind)).every(Boolean);

/** The values that a method's options take, the default first. */
export function optionChoices(method: MethodEntry, kind: ErrorKind): OptionChoices {
  return choiceLayers(method, kind).reduce<OptionChoices>((choices, layer) => ({ ...choices, ...layer }), {});
}

/** Each option's default, two of which follow from another option that is `given`. */
export function defaultOptions(method: MethodEntry, kind: ErrorKind, given: MethodOptions = {}): MethodOptions {
  const choices = optionChoices(method, kindSeenBy(given, kind));
  return {
    ...Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, values[0]])),
    ...(given.imposeNull === false && choices.residuals && { residuals: "unrestricted" }),
    ...(given.reference === "satterthwaite" && choices.hc && { hc: 2 }),
  };
}
