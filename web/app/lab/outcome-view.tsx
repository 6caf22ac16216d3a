import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { formatPercent } from "../../report/format.ts";
import { SelectField } from "../ui/fields.tsx";
import { Figure } from "../ui/figure.tsx";
import { Fold } from "../ui/panel.tsx";
import { groupPlot } from "./plots.ts";
import { comparisons, type Outcome } from "./run.ts";
import { DiscrepancyTable, RatesTable } from "./tables.tsx";

/** A wider allowance makes agreement weak evidence. */
const SHARP = 0.02;

function Agreement({ outcome }: { outcome: Outcome }): JSX.Element | null {
  const compared = comparisons(outcome);
  const total = outcome.plan.rows.flatMap(({ published }) => published).filter(Boolean).length;
  if (compared.length === 0) return null;
  const agreeing = compared.filter(({ agrees }) => agrees);
  const sharp = agreeing.filter(({ allowance }) => allowance <= SHARP).length;
  return (
    <p class="lab-agreement">
      <strong>
        {agreeing.length} of {compared.length}
      </strong>{" "}
      published figures{compared.length < total && " reached so far"} lie within simulation error of ours: three
      standard errors, plus the paper’s rounding. For {sharp} of them, that allowance is at most {100 * SHARP} points.
      Those that lie outside it are marked ≠.
    </p>
  );
}

function plotCaption({ plan: { study, rows, nominal } }: Outcome): string {
  if (study.axis === "level") return "A test with the right size at every level follows the dotted line at zero.";
  return [
    rows.some(({ experiment }) => experiment) && "Bars reach two standard errors to each side.",
    rows.some(({ published }) => published.length > 0) && "Rings are the paper’s figures.",
    nominal !== null && `The dotted line is at ${formatPercent(nominal)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Why a method has no rate, or has one from fewer samples than the others. Each is said once. */
function gaps({ plan, cells }: Outcome): string[] {
  const remarks = cells.flatMap((row = []) => {
    const most = Math.max(...row.map(({ samples }) => samples));
    return row.flatMap(({ unavailable, samples }, at) => {
      if (unavailable) return `${plan.columns[at]}: ${unavailable}`;
      return samples < most
        ? `${plan.columns[at]} could not be computed in every sample. Its rates count the others.`
        : [];
    });
  });
  return [...new Set(remarks)];
}

interface OutcomeProps {
  outcome: Outcome;
  group: number;
  onGroup: (group: number) => void;
}

export function OutcomeView({ outcome, group, onGroup }: OutcomeProps): JSX.Element {
  const { study, measure, nominal } = outcome.plan;
  const options = useCallback((width: number) => groupPlot(outcome, group, width), [outcome, group]);
  const isDiscrepancy = study.axis === "level";
  const title = [isDiscrepancy ? "P-value discrepancy" : measure, study.groups[group]!.label]
    .filter(Boolean)
    .join(": ");
  const choices = study.groups.map(({ label }, value) => ({ label, value }));
  const remarks = [...gaps(outcome), ...(study.known ?? []).map(({ reason }) => reason), ...(study.remarks ?? [])];
  return (
    <>
      {choices.length > 1 && (
        <div class="lab-case">
          <SelectField label="Case" value={group} choices={choices} onChange={onGroup} />
        </div>
      )}
      <Figure
        name={study.id}
        title={title}
        description={`${title}, for ${outcome.plan.columns.join(", ")}. The table below gives the numbers.`}
        caption={plotCaption(outcome)}
        options={options}
        table={isDiscrepancy && <DiscrepancyTable outcome={outcome} group={group} />}
      />
      <Agreement outcome={outcome} />
      <div class="lab-table">
        <RatesTable outcome={outcome} label={measure} shows={(other) => other === group} />
        {choices.length > 1 && (
          <Fold title="The other cases" class="small">
            <RatesTable outcome={outcome} label={`${measure} in the other cases`} shows={(other) => other !== group} />
          </Fold>
        )}
      </div>
      {nominal !== null && (
        <p class="caption">
          {measure} at a nominal {formatPercent(nominal)}. ± is one simulation standard error, in points.
        </p>
      )}
      {remarks.map((remark) => (
        <p class="note">{remark}</p>
      ))}
    </>
  );
}
