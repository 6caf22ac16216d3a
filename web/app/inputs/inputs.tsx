import type { JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { Fold, Panel } from "../ui/panel.tsx";
import { DataInput } from "./data-input.tsx";
import { HypothesisPicker, HypothesisText } from "./hypothesis-input.tsx";
import { ModelPicker, ModelText } from "./model-input.tsx";
import { Options } from "./options.tsx";

const PARTS = [
  { input: "model", title: "Model", Text: ModelText, Picker: ModelPicker, fold: "Pick the columns" },
  { input: "hypothesis", title: "Hypothesis", Text: HypothesisText, Picker: HypothesisPicker, fold: "Pick the terms" },
] as const;

export function Inputs({ calculator, dataset, display: { editable }, compact }: ViewProps): JSX.Element {
  const { columns } = dataset.table;
  const props = { calculator };
  return (
    <div class="inputs">
      {editable.includes("data") && <DataInput calculator={calculator} dataset={dataset} />}
      {PARTS.filter(({ input }) => editable.includes(input)).map(({ title, Text, Picker, fold }) =>
        compact ? (
          <div>
            <Text {...props} />
            <Fold title={fold} class="small">
              <Picker {...props} />
            </Fold>
          </div>
        ) : (
          <Panel title={title}>
            <Picker {...props} />
            <Text {...props} />
          </Panel>
        ),
      )}
      {editable.includes("options") && <Options calculator={calculator} columns={columns} />}
    </div>
  );
}
