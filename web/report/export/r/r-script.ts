// An R script that computes a report's tests, or a regression's table, again from the data.
import type { Table } from "../../../data/table.ts";
import type { ModelSpec } from "../../../engine/spec.ts";
import { doubtRemarks, rowCautions } from "../../cautions.ts";
import { dataFileName, dataFileText, dataLines, isInline } from "./r-data.ts";
import { fitLines, planFit } from "./r-fit.ts";
import { frameLines, languageLines, rModel, type Result } from "./r-model.ts";
import { regressionSections } from "./r-regression.ts";
import { rString } from "./r-syntax.ts";
import { testSections } from "./r-tests.ts";
import { oneLine } from "../text-table.ts";

function warnings(result: Result): string[] {
  const cautions = "tests" in result ? [] : rowCautions(result.coefficients).map((line) => `Caution for ${line}`);
  return [...doubtRemarks(result), ...cautions].map((line) => `# ${oneLine(line)}`);
}

/** What the result has beside its tests or its table. */
function omissions(result: Result): string[] {
  const isRegression = !("tests" in result);
  const isChecked =
    isRegression && result.standardErrors.method !== "jackknife" && result.coefficients.some(({ check }) => check);
  const omitted = [
    isChecked && "the check of each row",
    isRegression && result.f && "the overall F",
    result.intervals.length > 0 && "the intervals that were asked for",
  ];
  return omitted.flatMap((what) => (what ? `# Not computed here: ${what}` : []));
}

const notComputed = (obstacle: string): string[] => [
  `# Not computed here: the estimates and their tests. ${obstacle}`,
  'message("This script only prepares the rows in use, as frame. Its last comment says why.")',
];

export function rScript(result: Result, spec: ModelSpec, table: Table, fileName = "data.csv"): string {
  const model = rModel(result, spec, table);
  const plan = planFit(result, model);
  const setting = { errors: result.errors, spec, hasEffects: model.effects.length > 0, hasLeverages: plan.isDense };
  const inference = (): string[][] =>
    "tests" in result ? testSections(result, plan, setting) : regressionSections(result, plan, setting);
  const computing = [
    languageLines(model),
    frameLines(model),
    ...(plan.obstacle
      ? [notComputed(plan.obstacle)]
      : [fitLines(result, plan, setting), ...inference(), omissions(result)]),
  ];
  const packages = ["sandwich", "clubSandwich", "AER", "Matrix"].filter((name) =>
    computing.flat().some((line) => line.includes(`${name}::`) || line.includes(`library(${name})`)),
  );
  const heading = [
    `# Written by manyreg for ${rString(fileName)}. It needs ${["R 4", ...packages].join(", ")}.`,
    ...warnings(result),
    'invisible(Sys.setlocale("LC_COLLATE", "C")) # sorts the levels of factors as manyreg does',
  ];
  const sections = [heading, dataLines(table, model.columns, fileName), ...computing];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

export interface RDataFile {
  /** The name by which the script looks for it. */
  name: string;
  /** False if the script carries its data itself. */
  isNeeded: boolean;
  text: () => string;
}

/** The CSV that `rScript` reads, for the same arguments, when the data is too large to carry. */
export function rDataFile(result: Result, spec: ModelSpec, table: Table, fileName = "data.csv"): RDataFile {
  const { columns } = rModel(result, spec, table);
  return {
    name: dataFileName(fileName),
    isNeeded: !isInline(table, columns),
    text: () => dataFileText(table, columns),
  };
}
