import type { JSX } from "preact";
import { DEFAULT_TESTS, DEFAULTS } from "../../engine/catalogue.ts";
import { counted } from "../../report/grammar.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { NumberField } from "../ui/fields.tsx";
import { Fold } from "../ui/panel.tsx";
import { ColumnField } from "./column-field.tsx";
import { IntervalChooser } from "./interval-chooser.tsx";
import { TestChooser } from "./test-chooser.tsx";

export function Options({ calculator }: CalculatorProps): JSX.Element {
  const spec = calculator.spec.value;
  const { alpha, draws, seed } = { ...DEFAULTS, ...spec };
  const hasError = (...fields: string[]): boolean => fields.some((field) => calculator.errorAt(field));

  const numberField = (name: keyof typeof DEFAULTS, label: string): JSX.Element => (
    <NumberField
      label={label}
      value={spec[name] ?? DEFAULTS[name]}
      onChange={(value) => calculator.type({ [name]: value })}
      error={calculator.errorAt(name)?.message}
    />
  );
  const testCount = (calculator.analysis.result.value?.report.tests ?? spec.tests ?? DEFAULT_TESTS).length;

  return (
    <div class="options">
      <Fold title="Tests" summary={String(testCount)} open={hasError("tests")}>
        <TestChooser calculator={calculator} />
      </Fold>
      <Fold title="Intervals" summary={String(spec.intervals?.length || "none")} open={hasError("intervals")}>
        <IntervalChooser calculator={calculator} />
      </Fold>
      <Fold title="Weights" summary={spec.weightBy ?? "none"} open={hasError("weightBy")}>
        <ColumnField
          label="Weight by"
          layout="inline"
          columns={calculator.columns.value.filter(({ type }) => type !== "text")}
          value={spec.weightBy}
          onChange={(weightBy) => calculator.update({ weightBy })}
          error={calculator.errorAt("weightBy")?.message}
        />
      </Fold>
      <Fold
        title="Level and draws"
        summary={[alpha, draws, seed].some(Number.isNaN) ? "" : `α = ${alpha}, ${counted(draws, "draw")}`}
        open={hasError("alpha", "draws", "seed")}
      >
        <div class="fields narrow">
          {numberField("alpha", "Level α")}
          {numberField("draws", "Draws")}
          {numberField("seed", "Seed")}
        </div>
      </Fold>
    </div>
  );
}
