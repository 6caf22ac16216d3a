// The summary of a file's columns.
import { describe } from "../index.ts";
import { descriptionCsv, descriptionTables } from "../report/export/description.ts";
import { toJson } from "../report/export/text-table.ts";
import { chosenFormat, numberFlag, type Invocation } from "./arguments.ts";
import { dataPath, loadTable, withPlace } from "./data-command.ts";
import { loadSettings } from "./files.ts";
import { withModelFlags } from "./spec-flags.ts";
import { printNotes, renderTables, TABLE_FORMATS } from "./terminal.ts";

export async function describeCommand({ operands, flags }: Invocation): Promise<string> {
  const path = dataPath(operands, "manyreg describe data.csv");
  const format = chosenFormat(flags, [...TABLE_FORMATS, "json", "csv"]);
  const saved = await loadSettings(flags.spec?.[0]);
  const { variables, subset, panel } = withModelFlags(flags, saved.spec);
  const spec = { variables, subset, panel, columns: flags.column, by: flags.by, correlations: !!flags.correlations };
  const table = await loadTable(path, flags, saved.reading);
  const description = await describe(table, spec, { workers: numberFlag(flags, "workers") }).catch((error) => {
    throw withPlace(error, spec);
  });
  printNotes(description.notes);
  if (format === "json") return toJson(description);
  return format === "csv" ? descriptionCsv(description) : renderTables(descriptionTables(description), format);
}
