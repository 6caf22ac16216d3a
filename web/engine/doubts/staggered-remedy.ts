// Rewrites a staggered treatment as att() or event(), in the model and in everything that names its coefficients.
import { modelText, partsOf } from "../model-text.ts";
import type { ModelInput } from "../workers/protocol.ts";
import type { ModelOutline, Report } from "../report.ts";
import type { Spec } from "../spec.ts";
import type { Evidence } from "./doubt.ts";

type Staggered = NonNullable<Evidence["staggered"]>;
type Restrictions = Report["restrictionMatrix"];

interface Rewriting {
  term: string;
  /** An old coefficient's new name; null if it has no counterpart. */
  rename: (coefficient: string) => string | null;
  variables?: Record<string, string>;
}

/** `x`, of `factor(x)` or `factor(x, ref = -1)`. */
const insideOf = (variable: string): string =>
  /^(?:as\.)?factor\((.*?)(?:, ref = [^,]*)?\)$/.exec(variable)?.[1] ?? variable;

/** The values of one part of a coefficient's name: `x` stays, and `g[yes]` becomes a comparison. */
function expressionOf(part: string): string {
  const [, variable, level] = /^(.*[^[\]])\[([^[\]]*)\]$/.exec(part) ?? [];
  if (variable === undefined) return part;
  const isNumber = variable !== insideOf(variable) && Number.isFinite(Number(level));
  return `(${insideOf(variable)} == ${isNumber ? level : JSON.stringify(level)})`;
}

function asAverage({ parts }: Staggered): Rewriting {
  const term = `att(${parts.map(expressionOf).join(" * ")})`;
  return { term, rename: () => term };
}

/** A level far from the rest, such as −1000, stands for never. */
function windowOf(levels: readonly string[]): [number, number] {
  const steps = new Set(levels.map(Number));
  let [first, last] = [-1, 0];
  while (steps.has(first - 1)) first--;
  while (steps.has(last + 1)) last++;
  return [first, last];
}

function asEvent({ parts, factor, levels }: Staggered, unit: string, taken: readonly string[]): Rewriting {
  let name = "adopted";
  for (let copy = 2; taken.includes(name); copy++) name = `adopted${copy}`;
  const [first, last] = windowOf(levels);
  const clock = insideOf(factor);
  const column = /^[A-Za-z]\w*$/.test(unit) ? unit : `\`${unit}\``;
  // A clock that stands still marks a unit that never adopts, whatever its code.
  const conditions = [
    `${clock} >= 0`,
    `min(${clock}, by = ${column}) < max(${clock}, by = ${column})`,
    ...parts.map((part) => `${expressionOf(part)} != 0`),
  ];
  const rename = (coefficient: string): string | null => {
    const step = Number.parseInt(coefficient.slice(coefficient.indexOf(`${factor}[`) + factor.length + 1));
    return step === -1 || step < first || step > last ? null : `event(${name})[${step}]`;
  };
  return { term: `event(${name}, ${first}:${last})`, rename, variables: { [name]: conditions.join(" & ") } };
}

function hypothesisOf(restrictions: Restrictions, old: readonly string[], { rename, term }: Rewriting): string {
  const renamed = (name: string): string | null => (old.includes(name) ? rename(name) : name);
  const equations = restrictions.flatMap(({ terms, value }) => {
    const left = terms.flatMap(({ coefficient, weight }) => {
      const name = renamed(coefficient);
      return name === null ? [] : [weight === 1 ? name : `${weight}*${name}`];
    });
    if (left.length === 0) return [];
    const isPlain = left.length === 1 && value === 0;
    return [isPlain ? left[0]! : `${left.join(" + ").replaceAll("+ -", "- ")} = ${value}`];
  });
  // A pattern also holds where a time has no comparison, and so no coefficient.
  const whole = term.replace(/, -?\d+:\d+\)$/, ")");
  const all = old.flatMap((name) => rename(name) ?? []);
  const covers = (names: string[]): boolean =>
    names.length > 1 && names.length === equations.length && names.every((name) => equations.includes(name));
  if (equations.length === 0 || covers(all)) return whole;
  return covers(all.filter((name) => name.includes("[-"))) ? `${whole}[-*]` : equations.join(", ");
}

/** None for dummies that were made one by one, or where the time takes several columns. */
export function staggeredRemedy(
  staggered: Staggered,
  { unit, time }: NonNullable<Evidence["panel"]>,
  outline: ModelOutline,
  spec: Omit<Spec, "hypothesis">,
  input: ModelInput,
  restrictions?: Restrictions,
): Partial<Spec> | undefined {
  if (staggered.form === "dummies" || !time) return undefined;
  const taken = [...input.table.columns, ...input.variables].map(({ name }) => name);
  const rewriting = staggered.form === "law" ? asAverage(staggered) : asEvent(staggered, unit, taken);
  const old = outline.terms[staggered.term]!.coefficients;
  const parts = partsOf(outline);
  const controls = parts.controls.map((term, place) => (place === staggered.term ? rewriting.term : term));
  const intervals = spec.intervals?.flatMap((interval) => {
    const of = old.includes(interval.of) ? rewriting.rename(interval.of) : interval.of;
    return of === null || (of === interval.of && old.some((name) => of.includes(name))) ? [] : [{ ...interval, of }];
  });
  return {
    model: modelText({ ...parts, controls }),
    ...(restrictions && { hypothesis: hypothesisOf(restrictions, old, rewriting) }),
    ...(intervals?.length !== undefined && spec.intervals!.length > 0 && { intervals }),
    ...(rewriting.variables && { variables: { ...spec.variables, ...rewriting.variables } }),
    ...(!(spec.panel?.unit && spec.panel.time) && { panel: { unit, time } }),
  };
}
