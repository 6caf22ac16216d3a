// A regression and its tests as one column of a table of models. It is plain data, small enough to be stored.
import * as v from "valibot";
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import { leadingTests } from "../engine/policy/lead.ts";
import type { Regression } from "../engine/regression-result.ts";
import type { Report, TestResult } from "../engine/report.ts";
import type { ModelSpec } from "../engine/spec.ts";
import { cautionsOn, doubtRemarks, isWithheld } from "./cautions.ts";
import { testLabel } from "./format.ts";
import { isInDoubt } from "./guidance-words.ts";
import { estimatorName } from "./instrument-words.ts";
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
  caution?: string;
}

interface KeptInstruments {
  count: number;
  firstStage: { name: string; effectiveF: number | null }[];
  /** The p-values. */
  overidentification: number | null;
  endogeneity: number | null;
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
  /** Absent for least squares. */
  estimator?: string;
  instruments?: KeptInstruments;
  caution?: string;
  /** The doubts that stood. The column then has no stars. */
  doubt?: string;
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

function keptInstruments({ instruments }: Regression): KeptInstruments | undefined {
  return (
    instruments && {
      count: instruments.count,
      firstStage: instruments.firstStage.map(({ name, effectiveF }) => ({ name, effectiveF })),
      overidentification: instruments.overidentification?.pValue ?? null,
      endogeneity: instruments.endogeneity?.pValue ?? null,
    }
  );
}

export function keepModel(regression: Regression, spec: ModelSpec, { table, fold }: KeepOptions = {}): ModelColumn {
  const { response, n, rSquared, adjustedRSquared, withinRSquared } = regression;
  const folded = regression.terms.filter((term) => fold?.includes(term.name) ?? isLargeTerm(term));
  const labelOf = variableLabels(table);
  return {
    response: labelOf(response) ?? response,
    coefficients: unfolded(regression, folded).map(({ name, estimate, standardError, pValue, arbitrary, caution }) => ({
      name,
      label: labelOf(name),
      ...(arbitrary
        ? { estimate: null, standardError: null, pValue: null }
        : { estimate, standardError, pValue, caution }),
    })),
    effects: [...regression.effects, ...folded].map(({ name }) => labelOf(name) ?? withoutFactor(name)),
    n,
    rSquared,
    adjustedRSquared,
    withinRSquared,
    standardErrors: standardErrorsInWords(regression),
    estimator: estimatorName(regression),
    instruments: keptInstruments(regression),
    caution: regressionCautions(regression).join(" ") || undefined,
    doubt: doubtRemarks(regression).join(" ") || undefined,
    subset: spec.subset?.trim() || undefined,
    weightBy: spec.weightBy,
    tests: [],
  };
}

/** The test whose p-value the verdict gives, or would give. With rare events that can be the one for equal variances. */
function decidingTest(report: Report): TestResult | undefined {
  const { method = report.verdict.conditional?.method } = report.verdict;
  const { unequalVariances, equalVariances } = leadingTests(report);
  return method !== undefined && method === equalVariances?.method ? equalVariances : unequalVariances;
}

/** The textbook F where the rows are independent, and the verdict's test unless none can be trusted. */
function keptTests(report: Report, hypothesis: string): KeptTest[] {
  const { f, errors, lead, verdict } = report;
  const doubt = doubtRemarks(report).join(" ") || undefined;
  const nameOf = (test: Pick<TestResult, "method">): string =>
    (report.form === "anderson-rubin" && test.method !== "centred-score" ? "Anderson–Rubin: " : "") +
    testLabel(test, errors.kind);
  const textbook =
    f && errors.kind === "independent"
      ? [{ hypothesis, test: nameOf({ method: "f" }), pValue: f.pValue, caution: doubt }]
      : [];
  if (lead.unavailable) return [...textbook, { hypothesis, pValue: null, caution: lead.unavailable }];
  const test = decidingTest(report);
  if (!test) return textbook;
  const fault = isWithheld(report) && !doubt ? verdict.reason : isInDoubt(test) && test.guidance.reason;
  const caution = [doubt, fault, ...cautionsOn("hypothesis", report.notes)].filter(Boolean).join(" ") || undefined;
  return [...textbook, { hypothesis, test: nameOf(test), pValue: test.pValue, draws: test.bootstrap?.draws, caution }];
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
    v.object({
      name: v.string(),
      label: optionalText,
      estimate: figure,
      standardError: figure,
      pValue: figure,
      caution: optionalText,
    }),
  ),
  effects: v.array(v.string()),
  n: v.number(),
  rSquared: figure,
  adjustedRSquared: figure,
  withinRSquared: figure,
  standardErrors: v.string(),
  estimator: optionalText,
  instruments: v.optional(
    v.object({
      count: v.number(),
      firstStage: v.array(v.object({ name: v.string(), effectiveF: figure })),
      overidentification: figure,
      endogeneity: figure,
    }),
  ),
  caution: optionalText,
  doubt: optionalText,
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
