// What the table shows of its check: a mark and a sentence on each cautioned row, and on request every row's figures.
import type { JSX } from "preact";
import type { Regression, RegressionCoefficient } from "../../../engine/regression-result.ts";
import { ARBITRARY } from "../../../report/cautions.ts";
import { formatInterval, formatPValue } from "../../../report/format.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import type { TableColumn } from "../../ui/data-table.tsx";
import { changing } from "../changing.ts";
import type { Line } from "./coefficient-rows.ts";

export const isMarked = ({ arbitrary, caution }: RegressionCoefficient): boolean => !!arbitrary || !!caution;

/** The caution that quotes a row's own check, and so stands under that row. */
export const ownCaution = ({ estimate }: Line): string | undefined =>
  estimate?.check && estimate.caution && !estimate.arbitrary ? `† ${estimate.caution}` : undefined;

/** The reasons that several rows may share, each once. */
export function sharedCautions(lines: readonly Line[]): string[] {
  const reasonOf = ({ arbitrary, check, caution }: RegressionCoefficient): string[] =>
    arbitrary ? [ARBITRARY] : !check && caution ? [caution] : [];
  return [...new Set(lines.flatMap(({ estimate }) => (estimate ? reasonOf(estimate) : [])))];
}

export function checkColumns({ alpha, terms }: Regression): TableColumn<Line>[] {
  const column = (header: string, cell: (check: NonNullable<RegressionCoefficient["check"]>) => string) => ({
    header,
    numeric: true,
    cell: ({ estimate }: Line) => (estimate!.check ? cell(estimate!.check) : ""),
  });
  const holm = column("Holm’s p", ({ adjustedPValue }) => formatPValue(adjustedPValue, alpha));
  return [
    column("Check’s p", ({ pValue }) => formatPValue(pValue, alpha)),
    ...(terms.some(({ count }) => count > 1) ? [holm] : []),
    column("Check’s interval", formatInterval),
  ];
}

export function checkInWords({ terms, instruments }: Regression): string {
  return [
    "The check is the jackknife, which leaves out each row, cluster or stretch of time in turn.",
    instruments?.firstStage.length === 1 && "For the endogenous regressor it allows for weak instruments.",
    terms.some(({ count }) => count > 1) && "Holm’s p-value allows for looking at all the rows of one term.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Offered where the jackknife would settle a caution. An endogenous regressor's check is another test. */
export function JackknifeButton({
  calculator,
  regression: { coefficients, instruments, standardErrors },
}: CalculatorProps & { regression: Regression }): JSX.Element | null {
  const isEndogenous = (name: string): boolean => !!instruments?.firstStage.some((stage) => stage.name === name);
  const wouldHelp = coefficients.some(({ name, check, caution }) => check && caution && !isEndogenous(name));
  if (!wouldHelp || standardErrors.method === "jackknife") return null;
  return (
    <button type="button" onClick={changing(calculator, { standardErrors: { method: "jackknife" } }, ".coefficients")}>
      Use the jackknife’s errors
    </button>
  );
}
