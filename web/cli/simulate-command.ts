import { checkExperiment } from "../engine/validation.ts";
import { simulate } from "../index.ts";
import { describeExperiment, experimentTables } from "../report/export/experiments.ts";
import { toJson } from "../report/export/text-table.ts";
import { chosenFormat, given, numberFlag, usageError, type Invocation } from "./arguments.ts";
import { loadSettings } from "./files.ts";
import { commonSettings } from "./spec-flags.ts";
import { renderTables, TABLE_FORMATS, withProgress } from "./terminal.ts";

export async function simulateCommand({ operands, flags }: Invocation): Promise<string> {
  const format = chosenFormat(flags, [...TABLE_FORMATS, "json"]);
  const [path] = flags.spec ?? [];
  if (operands.length > 0 || path === undefined) throw usageError("Name the experiment's file with --spec FILE.");
  const saved = (await loadSettings(path)).experiment;
  if (!saved) throw usageError(`"${path}" holds an analysis, not an experiment. Run it with manyreg test.`);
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
