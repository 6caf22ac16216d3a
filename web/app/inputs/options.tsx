import type { JSX } from "preact";
import type { Column } from "../../data/table.ts";
import { DEFAULT_TESTS, DEFAULTS } from "../../engine/catalogue.ts";
import { counted } from "../../report/words.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { Fold } from "../ui/panel.tsx";
import { IntervalChooser } from "./interval-chooser.tsx";
import { TestChooser } from "./test-chooser.tsx";

export function Options({ calculator, columns }: { calculator: Calculator; columns: readonly Column[] }): JSX.Element {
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
  const columnField = (name: "clusterBy" | "weightBy", label: string, offered: readonly Column[]): JSX.Element => (
    <SelectField<string | undefined>
      label={label}
      value={spec[name]?.toString()}
      choices={[{ value: undefined, label: "None" }, ...offered.map(({ name }) => ({ value: name, label: name }))]}
      onChange={(value) => calculator.update({ [name]: value })}
      error={calculator.errorAt(name)?.message}
    />
  );
  const numbers = columns.filter((column) => column.type === "number");
  const grouping = [
    spec.clusterBy && `by ${spec.clusterBy.toString()}`,
    spec.weightBy && `weighted by ${spec.weightBy}`,
  ];
  const testCount = (calculator.analysis.result.value?.report.tests ?? spec.tests ?? DEFAULT_TESTS).length;

  return (
    <div class="options">
      <Fold title="Tests" summary={String(testCount)} open={hasError("tests")}>
        <TestChooser calculator={calculator} />
      </Fold>
      <Fold title="Intervals" summary={String(spec.intervals?.length || "none")} open={hasError("intervals")}>
        <IntervalChooser calculator={calculator} />
      </Fold>
      <Fold
        title="Clusters and weights"
        summary={grouping.filter(Boolean).join(", ") || "none"}
        open={hasError("clusterBy", "weightBy")}
      >
        <div class="fields">
          {columnField("clusterBy", "Cluster by", columns)}
          {columnField("weightBy", "Weight by", numbers)}
        </div>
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
