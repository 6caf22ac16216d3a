// What is done to the data before the model: which rows, new variables, and the panel that lags follow.
import type { JSX } from "preact";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { Fold } from "../ui/panel.tsx";
import { ColumnCode } from "./column-code.tsx";
import { ColumnField } from "./column-field.tsx";
import { Variables } from "./variables.tsx";

function Subset({ calculator }: CalculatorProps): JSX.Element {
  const { subset = "" } = calculator.spec.value;
  const error = calculator.errorAt("subset");
  // The error for a log of zero says what the subset should be.
  const isAdvised = calculator.errorAt("model")?.code === "out-of-domain";
  return (
    <Fold title="Use only rows where…" summary={subset} class="small" open={!!error || isAdvised}>
      <ColumnCode
        calculator={calculator}
        label="Subset"
        value={subset}
        placeholder={'year >= 1990 & region != "south"'}
        onInput={(text) => calculator.type({ subset: text.trim() === "" ? undefined : text })}
        error={error}
      />
    </Fold>
  );
}

function PanelColumns({ calculator }: CalculatorProps): JSX.Element {
  const { panel = {} } = calculator.spec.value;
  const error = calculator.errorAt("panel");
  function field(part: "unit" | "time", label: string): JSX.Element {
    function choose(name: string | undefined): void {
      const changed = { ...panel, [part]: name };
      calculator.update({ panel: (changed.unit ?? changed.time) === undefined ? undefined : changed });
    }
    return <ColumnField label={label} columns={calculator.columns.value} value={panel[part]} onChange={choose} />;
  }
  return (
    <Fold title="Panel" summary={[panel.unit, panel.time].filter(Boolean).join(", ")} class="small" open={!!error}>
      <div class="fields">
        {field("unit", "Unit")}
        {field("time", "Time")}
      </div>
      <ErrorMessage>{error?.message}</ErrorMessage>
      <p class="hint">
        With these, <code>lag</code>, <code>lead</code> and <code>diff</code> stay within a unit and respect gaps in
        time. A single series needs only its time.
      </p>
    </Fold>
  );
}

export function Preparation(props: CalculatorProps): JSX.Element {
  return (
    <>
      <Subset {...props} />
      <Variables {...props} />
      <PanelColumns {...props} />
    </>
  );
}
