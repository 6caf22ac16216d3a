import type { Display } from "../setup/setup.ts";
import type { Calculator } from "./calculator.ts";
import type { Dataset } from "./dataset.ts";

export interface CalculatorProps {
  calculator: Calculator;
}

/** What the inputs and the results are drawn from. */
export interface ViewProps extends CalculatorProps {
  dataset: Dataset;
  display: Display;
  /** In an embed: one column, with the pickers and long tables folded. */
  compact: boolean;
}
