import { checkExperiment } from "../engine/validation.ts";
import { simulate } from "../index.ts";
import { describeExperiment, experimentTables } from "../report/export/experiments.ts";
import { toJson } from "../report/export/text-table.ts";
import { chosenFormat, commonSettings, given, numberFlag, usageError, type Invocation } from "./arguments.ts";
import { loadSettings } from "./files.ts";
import { renderTables, withProgress } from "./terminal.ts";

export async function simulateCommand({ operands, flags }: Invocation): Promise<string> {
  const format = chosenFormat(flags, ["text", "json", "markdown", "latex"]);
  if (operands.length > 0 || flags.spec === undefined) throw usageError("Name the experiment's file with --spec FILE.");
  const saved = (await loadSettings(flags.spec)).experiment;
  if (!saved) throw usageError(`"${flags.spec}" holds an analysis, not an experiment. Run it with manyreg test.`);
  const experiment = checkExperiment({
    ...saved,
    ...commonSettings(flags),
    ...given({ samples: numberFlag(flags, "samples") }),
  });
  const workers = numberFlag(flags, "workers");
  const result = await withProgress((onProgress) => simulate(experiment, { onProgress, workers }));
  if (format === "json") return toJson(result);
  const design = describeExperiment(experiment);
  const tables = experimentTables(result).map((table) => ({ ...table, remarks: [design, ...(table.remarks ?? [])] }));
  return renderTables(tables, format);
}
