// A row of the regression with its check, and a caution where the two disagree.
import { setValues } from "../jobs.ts";
import type { CoreCheck, CoreRegression, CoreRow } from "../workers/protocol.ts";
import type { BareCaution, BareCoefficient, Check } from "../regression-result.ts";
import { holds } from "./verdict.ts";

function cautionOn(
  { estimate, lower, upper }: CoreRow,
  check: Check,
  { rarePValue }: CoreCheck,
  alpha: number,
): BareCaution | undefined {
  if (!holds(check, estimate)) return { code: "outside-check" };
  if (lower === null || upper === null || holds({ lower, upper }, 0)) return undefined;
  if (holds(check, 0)) return { code: "not-confirmed" };
  return rarePValue !== null && rarePValue >= alpha ? { code: "rare-events" } : undefined;
}

function checkedRow(found: CoreRow, isAsked: boolean, alpha: number): BareCoefficient {
  const { arbitrary, check: measured, whyNoCheck, ...values } = found;
  const row = arbitrary ? { ...values, arbitrary } : values;
  if (!isAsked) return row;
  if (!measured)
    return whyNoCheck === null ? row : { ...row, check: null, caution: { code: "no-check", reason: whyNoCheck } };
  const { standardError, degrees, pValue, adjustedPValue, band, set } = measured;
  const check = { standardError, degrees, pValue, adjustedPValue, ...setValues(set), band };
  const caution = cautionOn(found, check, measured, alpha);
  return { ...row, check, ...(caution && { caution }) };
}

/** The other estimates move with an endogenous one, so they are no surer than it where its check finds it adrift. */
export function checkedRows(
  { coefficients, instruments }: CoreRegression,
  isAsked: boolean,
  alpha: number,
): BareCoefficient[] {
  const rows = coefficients.map((row) => checkedRow(row, isAsked, alpha));
  const endogenous = rows.find(({ name }) => name === instruments?.firstStage[0]?.name);
  const isAdrift =
    endogenous?.caution?.code === "outside-check" || (endogenous?.check?.shape ?? "bounded") !== "bounded";
  if (!isAdrift) return rows;
  return rows.map((row) => {
    const isClaimed = row !== endogenous && !row.caution && row.pValue !== null && row.pValue < alpha;
    return isClaimed ? { ...row, caution: { code: "leans-on-endogenous" } } : row;
  });
}
