// Writes the calls of slope() and predict() that the view asks, and has them computed.
import { describe, regress, type Cache, type Interval, type RegressionSpec, type Scatter } from "../../../index.ts";
import type { IntervalRequest, NumberSummary, Regression, Table } from "../../../index.ts";
import { cautionOnInterval } from "../../../report/check-words.ts";
import { quoteName } from "../../calculator/formula.ts";

/** Columns and their values, as a model writes them. */
export type Settings = readonly (readonly [column: string, value: string])[];

const written = (settings: Settings): string[] => settings.map(([name, value]) => `${quoteName(name)} = ${value}`);

export const predictCall = (settings: Settings): string => `predict(${written(settings).join(", ")})`;
export const slopeCall = (along: string, settings: Settings): string =>
  `slope(${[quoteName(along), ...written(settings)].join(", ")})`;

export interface Subject {
  table: Table;
  spec: RegressionSpec;
  cache: Cache;
  signal?: AbortSignal;
}

const regressionWith = (intervals: IntervalRequest[], { table, spec, cache, signal }: Subject): Promise<Regression> =>
  regress(table, { ...spec, check: false, intervals }, { cache, signal });

/** With the same kind of standard error as the regression's table. */
export async function intervalsOf(calls: string[], subject: Subject): Promise<Interval[]> {
  const asked = calls.map((of) => ({ of }));
  return (await regressionWith(asked, subject)).intervals;
}

/** A slope's interval, with a caution where the check that a coefficient would get does not confirm it. */
export async function checkedSlope(of: string, subject: Subject): Promise<Interval & { caution?: string }> {
  const asked: IntervalRequest[] = [{ of }, { of, method: "jackknife" }, { of, method: "centred-score" }];
  const { intervals, instruments } = await regressionWith(asked, subject);
  const [slope, jackknife, centred] = intervals as [Interval, Interval, Interval];
  // The centred score exists only for the coefficient of the one endogenous regressor.
  const isEndogenous = centred.lower !== null;
  const check = isEndogenous && instruments!.count > 1 ? centred : jackknife;
  return { ...slope, caution: cautionOnInterval(slope, check, isEndogenous) };
}

export interface Curve extends Pick<Scatter, "x" | "y" | "points"> {
  line: { x: number; y: number; lower: number | null; upper: number | null }[];
}

const STEPS = 24;

export async function curveOf(
  along: NumberSummary,
  response: string,
  others: Settings,
  subject: Subject,
): Promise<Curve> {
  const { name, min, max } = along;
  const xs = Array.from({ length: STEPS + 1 }, (_, step) => min! + ((max! - min!) * step) / STEPS);
  const found = await intervalsOf(
    xs.map((x) => predictCall([[name, String(x)], ...others])),
    subject,
  );
  // The response may be an expression, such as log(wage).
  const { variables, subset, panel } = subject.spec;
  const y = `${response} as the response`;
  const asked = { variables: { ...variables, [y]: response }, subset, panel, columns: [], scatter: { x: name, y } };
  const { scatter } = await describe(subject.table, asked, { signal: subject.signal });
  const line = found.map(({ estimate, lower, upper }, at) => ({ x: xs[at]!, y: estimate, lower, upper }));
  return { x: name, y: response, points: scatter!.points, line };
}
