// The inputs, in the order of the work: data, model, errors, hypothesis, options.
import type { JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { Fold, Panel } from "../ui/panel.tsx";
import { DataInput } from "./data-input.tsx";
import { ErrorsDetails, ErrorsMenu } from "./errors-input.tsx";
import { HypothesisPicker, HypothesisText } from "./hypothesis-input.tsx";
import { ModelFolds } from "./model-folds.tsx";
import { ModelPicker, ModelText } from "./model-input.tsx";
import { Options } from "./options.tsx";

/** The text boxes, over one line of folds that hold the rest. */
function EmbedInputs({ calculator, dataset, display: { editable } }: ViewProps): JSX.Element {
  const props = { calculator };
  return (
    <div class="inputs">
      {editable.includes("data") && <DataInput calculator={calculator} dataset={dataset} />}
      {editable.includes("model") && <ModelText {...props} />}
      {editable.includes("hypothesis") && <HypothesisText {...props} />}
      <div class="fold-row">
        {editable.includes("model") && (
          <Fold title="Pick the columns" class="small" open={!!calculator.errorAt("estimator")}>
            <ModelPicker {...props} />
            <ModelFolds {...props} />
          </Fold>
        )}
        {editable.includes("hypothesis") && (
          <Fold title="Pick the terms" class="small">
            <HypothesisPicker {...props} />
          </Fold>
        )}
        {editable.includes("options") && (
          <Fold title="Options" class="small" open={calculator.fault.value === "options"}>
            <div class="errors">
              <ErrorsMenu {...props} layout="inline" />
              <ErrorsDetails {...props} />
            </div>
            <Options {...props} />
          </Fold>
        )}
      </div>
    </div>
  );
}

function PageInputs({ calculator, dataset }: ViewProps): JSX.Element {
  const props = { calculator };
  return (
    <div class="inputs">
      <DataInput calculator={calculator} dataset={dataset} />
      <Panel title="Model">
        <ModelPicker {...props} />
        <ModelText {...props} />
        <div class="fold-row">
          <ModelFolds {...props} />
        </div>
      </Panel>
      <Panel title="Errors" class="errors" actions={<ErrorsMenu {...props} layout="unlabelled" />}>
        <ErrorsDetails {...props} />
      </Panel>
      <Panel title="Hypothesis" class="hypothesis">
        <HypothesisPicker {...props} />
        <HypothesisText {...props} />
      </Panel>
      <Options {...props} />
    </div>
  );
}

export function Inputs(props: ViewProps): JSX.Element {
  return props.compact ? <EmbedInputs {...props} /> : <PageInputs {...props} />;
}
