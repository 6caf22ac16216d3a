// What the errors are assumed to be: independent, clustered one or two ways, or correlated over time.
import type { JSX } from "preact";
import { clusterColumns } from "../../engine/error-structure.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import type { PageSpec } from "../setup/setup.ts";
import { NumberField, SelectField, type Choice } from "../ui/fields.tsx";
import { ColumnField } from "./column-field.tsx";

const FIRST_LAGS = 4;
/** In the menu, whose other values are the names of columns to cluster by. */
const INDEPENDENT = Symbol("Independent");
const OVER_TIME = Symbol("Correlated over time");

/** The chosen standard errors go with the old structure, whose options were different. */
const structure = (change: Partial<PageSpec>): Partial<PageSpec> => ({
  clusterBy: undefined,
  errorLags: undefined,
  standardErrors: undefined,
  ...change,
});

export function ErrorsMenu({ calculator, layout }: CalculatorProps & { layout: "inline" | "unlabelled" }): JSX.Element {
  const spec = calculator.spec.value;
  const [first, second] = clusterColumns(spec);
  const choices: Choice<string | symbol>[] = [
    ...[INDEPENDENT, OVER_TIME].map((value) => ({ value, label: value.description! })),
    ...calculator.columns.value.map(({ name }) => ({ value: name, label: `Clustered by ${name}`, group: "Clustered" })),
  ];
  function choose(chosen: string | symbol): void {
    if (typeof chosen === "string")
      calculator.update(
        structure({ clusterBy: second === undefined || second === chosen ? chosen : [chosen, second] }),
      );
    else calculator.update(structure(chosen === OVER_TIME ? { errorLags: FIRST_LAGS } : {}));
  }
  return (
    <SelectField
      label="Errors"
      layout={layout}
      value={first ?? (spec.errorLags === undefined ? INDEPENDENT : OVER_TIME)}
      choices={choices}
      onChange={choose}
      error={calculator.errorAt("clusterBy")?.message}
    />
  );
}

function lagsInWords({ panel }: PageSpec): string {
  if (panel?.unit !== undefined) return "Driscoll–Kraay: the errors of different units may be correlated too.";
  const order = panel?.time === undefined ? "the file’s order" : `the order of ${panel.time}`;
  return `Newey–West, with the rows in ${order}. For many units, name them under “Panel”.`;
}

/** What the chosen structure still needs. */
export function ErrorsDetails({ calculator }: CalculatorProps): JSX.Element {
  const spec = calculator.spec.value;
  const [first, second] = clusterColumns(spec);
  return (
    <>
      {first !== undefined && (
        <ColumnField
          label="And by"
          layout="inline"
          columns={calculator.columns.value.filter(({ name }) => name !== first)}
          value={second}
          onChange={(name) => calculator.update(structure({ clusterBy: name === undefined ? first : [first, name] }))}
        />
      )}
      {spec.errorLags !== undefined && (
        <>
          <NumberField
            label="Lags"
            layout="inline"
            value={spec.errorLags}
            onChange={(errorLags) => calculator.type({ errorLags })}
            error={calculator.errorAt("errorLags")?.message}
          />
          <p class="hint">{lagsInWords(spec)}</p>
        </>
      )}
    </>
  );
}
