import type { JSX } from "preact";
import type { RegressionTerm } from "../../../engine/regression-result.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { changing } from "../changing.ts";

/** Tests together the coefficients of an event study's times before adoption. */
export function LeadsButton({ calculator, term }: CalculatorProps & { term: RegressionTerm }): JSX.Element | null {
  const hypothesis = `${term.name}[-*]`;
  const hasLeads = term.levels.some((level) => level.startsWith("-") && level !== term.base);
  if (!term.name.startsWith("event(") || !hasLeads || calculator.spec.value.hypothesis === hypothesis) return null;
  return (
    <button type="button" class="primary" onClick={changing(calculator, { hypothesis })}>
      Test the leads
    </button>
  );
}
