// A regression and its tests as one column of a table of models. It is plain data, small enough to be stored.
import * as v from "valibot";
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import { leadingTests } from "../engine/lead.ts";
import type { Regression } from "../engine/regression-result.ts";
import type { Report } from "../engine/report.ts";
import type { ModelSpec } from "../engine/spec.ts";
import { cautionsOn } from "./cautions.ts";
import { testLabel } from "./format.ts";
import { isInDoubt } from "./guidance-words.ts";
import {
  isLargeTerm,
  regressionCautions,
  standardErrorsInWords,
  unfolded,
  variableLabels,
} from "./regression-words.ts";

interface KeptCoefficient {
  name: string;
  label?: string;
  /** Null where it depends on which collinear column was dropped. */
  estimate: number | null;
  standardError: number | null;
  pValue: number | null;
}

interface KeptTest {
  hypothesis: string;
  /** The test's label; absent where no test can be trusted. */
  test?: string;
  pValue: number | null;
  /** Of a bootstrap, so that a p-value of 0 can be shown as a bound. */
  draws?: number;
  caution?: string;
}

/** Not inferred from the schema below, since the package's declarations cannot depend on Valibot. */
export interface ModelColumn {
  response: string;
  coefficients: KeptCoefficient[];
  /** The fixed effects and folded terms, each of which gets one row. */
  effects: string[];
  n: number;
  rSquared: number | null;
  adjustedRSquared: number | null;
  withinRSquared: number | null;
  standardErrors: string;
  caution?: string;
  subset?: string;
  weightBy?: string;
  tests: KeptTest[];
}

export interface KeepOptions {
  /** Supplies the variables' labels. */
  table?: Table;
  /** The terms to show as one row each. By default, the large ones. */
  fold?: readonly string[];
}

/** So that `factor(year)` as a term and `year` after the bar share a row. */
const withoutFactor = (name: string): string => name.replace(/^(?:as\.)?factor\(([^(),]+)\)$/, "$1");

export function keepModel(regression: Regression, spec: ModelSpec, { table, fold }: KeepOptions = {}): ModelColumn {
  const { response, n, rSquared, adjustedRSquared, withinRSquared } = regression;
  const folded = regression.terms.filter((term) => fold?.includes(term.name) ?? isLargeTerm(term));
  const labelOf = variableLabels(table);
  return {
    response: labelOf(response) ?? response,
    coefficients: unfolded(regression, folded).map(({ name, estimate, standardError, pValue, arbitrary }) => ({
      name,
      label: labelOf(name),
      ...(arbitrary ? { estimate: null, standardError: null, pValue: null } : { estimate, standardError, pValue }),
    })),
    effects: [...regression.effects, ...folded].map(({ name }) => labelOf(name) ?? withoutFactor(name)),
    n,
    rSquared,
    adjustedRSquared,
    withinRSquared,
    standardErrors: standardErrorsInWords(regression),
    caution: regressionCautions(regression).join(" ") || undefined,
    subset: spec.subset?.trim() || undefined,
    weightBy: spec.weightBy,
    tests: [],
  };
}

/** The textbook F where the rows are independent, and the leading robust test unless none can be trusted. */
function keptTests(report: Report, hypothesis: string): KeptTest[] {
  const { f, errors } = report;
  const textbook = f && errors.kind === "independent" ? [{ hypothesis, test: testLabel("f"), pValue: f.pValue }] : [];
  const doubt = report.lead.unavailable;
  if (doubt) return [...textbook, { hypothesis, pValue: null, caution: doubt }];
  const robust = leadingTests(report).unequalVariances;
  if (!robust) return textbook;
  const { guidance, bootstrap, pValue } = robust;
  const doubts = [...(isInDoubt(robust) ? [guidance.reason] : []), ...cautionsOn("hypothesis", report.notes)];
  const caution = doubts.join(" ") || undefined;
  return [...textbook, { hypothesis, test: testLabel(robust, errors.kind), pValue, draws: bootstrap?.draws, caution }];
}

/** The column with a report's tests of `hypothesis`, in place of any that it had. Analyze with `leading: true`. */
export function withTests(column: ModelColumn, report: Report, hypothesis: string): ModelColumn {
  const name = hypothesis.trim();
  return { ...column, tests: [...column.tests.filter((test) => test.hypothesis !== name), ...keptTests(report, name)] };
}

const figure = v.nullable(v.number());
const optionalText = v.optional(v.string());

const MODEL_COLUMN = v.object({
  response: v.string(),
  coefficients: v.array(
    v.object({ name: v.string(), label: optionalText, estimate: figure, standardError: figure, pValue: figure }),
  ),
  effects: v.array(v.string()),
  n: v.number(),
  rSquared: figure,
  adjustedRSquared: figure,
  withinRSquared: figure,
  standardErrors: v.string(),
  caution: optionalText,
  subset: optionalText,
  weightBy: optionalText,
  tests: v.array(
    v.object({
      hypothesis: v.string(),
      test: optionalText,
      pValue: figure,
      draws: v.optional(v.number()),
      caution: optionalText,
    }),
  ),
});

/** For a column that was stored. */
export function checkModelColumn(value: unknown): ModelColumn {
  const result = v.safeParse(MODEL_COLUMN, value);
  if (result.success) return result.output;
  const place = v.getDotPath(result.issues[0]) ?? "its start";
  throw new InputError("damaged-table", `A kept column of the table is damaged, at ${place}. Keep that model again.`);
}
