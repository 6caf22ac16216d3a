import type { Analysis } from "../calculator/analysis.ts";
import type { Calculator } from "../calculator/calculator.ts";

export interface ResultProps {
  calculator: Calculator;
  analysis: Analysis;
  /** Whether the reader may change the options. */
  canEdit: boolean;
  /** Whether the reader may change anything, and so may act on a doubt. */
  canMend: boolean;
  /** In an embed, where the teacher chose the panels: each is open, and long tables are folded. */
  compact: boolean;
}
