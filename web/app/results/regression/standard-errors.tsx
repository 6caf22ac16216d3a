import type { JSX } from "preact";
import { defaultMethod, optionChoices, STANDARD_ERRORS } from "../../../engine/catalogue.ts";
import { errorKindOf, type ErrorKind } from "../../../engine/error-structure.ts";
import type { Regression } from "../../../engine/regression-result.ts";
import type { StandardErrors } from "../../../engine/spec.ts";
import { standardErrorsInWords } from "../../../report/regression-words.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { SelectField } from "../../ui/fields.tsx";

function offeredFor(kind: ErrorKind, hasInstruments: boolean): StandardErrors[] {
  const { hc: rules = [], reference = [] } = optionChoices(STANDARD_ERRORS.robust, kind);
  const robust = rules
    .filter((hc) => !hasInstruments || hc <= 1)
    .sort()
    .flatMap((hc): StandardErrors[] => [
      { method: "robust", hc },
      ...(hc === 2 && reference.includes("satterthwaite")
        ? [{ method: "robust", hc, reference: "satterthwaite" } as const]
        : []),
    ]);
  const others: StandardErrors[] = [...robust, { method: "jackknife" }];
  return defaultMethod(kind) === "classical"
    ? [{ method: "classical" }, ...others]
    : [...others, { method: "classical" }];
}

/** Switches the standard errors of the regression's table, and with them the textbook F in the answer. */
export function StandardErrorsMenu({
  calculator,
  regression,
}: CalculatorProps & { regression: Regression }): JSX.Element {
  const spec = calculator.spec.value;
  const { kind } = regression.errors;
  const inWords = (standardErrors: StandardErrors): string => standardErrorsInWords({ ...regression, standardErrors });
  const offered = offeredFor(kind, !!regression.instruments);
  const asked = offered.find((errors) => JSON.stringify(errors) === JSON.stringify(spec.standardErrors));
  const remark = ({ method, hc }: StandardErrors): string =>
    method === "robust" && hc === 1 && kind === "independent" ? " (Stata’s “robust”)" : "";
  return (
    <SelectField
      label="Standard errors"
      layout="inline"
      value={inWords(asked ?? regression.standardErrors)}
      choices={offered.map((errors) => ({ value: inWords(errors), label: inWords(errors) + remark(errors) }))}
      disabled={errorKindOf(spec) !== kind}
      onChange={(words) => calculator.update({ standardErrors: offered.find((errors) => inWords(errors) === words) })}
    />
  );
}
