import type { ComponentChildren, JSX } from "preact";
import { Inputs } from "../inputs/inputs.tsx";
import { Results } from "../results/results.tsx";
import type { Display } from "../setup/setup.ts";
import type { Calculator } from "./calculator.ts";
import type { Dataset } from "./dataset.ts";

export interface WorkspaceProps {
  calculator: Calculator;
  dataset: Dataset;
  display: Display;
  /** In an embed: one column, with the pickers and long tables folded. */
  compact: boolean;
  /** Shown under the results. */
  children?: ComponentChildren;
}

export function Workspace({ children, ...props }: WorkspaceProps): JSX.Element {
  return (
    <div class="workspace">
      <Inputs {...props} />
      <Results {...props}>{children}</Results>
    </div>
  );
}
