// A grid to a table. Types and the decimal mark are guessed from the head and checked on the whole file,
// which is read a second time only if the guess was wrong.
import { InputError } from "../common/input-error.ts";
import type { Note } from "../common/note.ts";
import { walkBody, type BodySummary } from "./body.ts";
import { columnNotes, type ReadColumn } from "./column-notes.ts";
import { findConvention, planColumn, sharedUnit, type ForcedType } from "./column-plans.ts";
import { ColumnReader, type ColumnPlan } from "./column-reader.ts";
import type { Grid } from "./grid.ts";
import { findLayout, type Layout } from "./layout.ts";
import { checkCellCount } from "./limits.ts";
import { tidyName, uniqueNames } from "./names.ts";
import type { ReadSettings } from "./read-options.ts";
import type { PackedColumn, PackedTable, ReportProgress } from "./reader-protocol.ts";
import { conventionNotes, layoutNotes } from "./reading-notes.ts";
import type { Reading } from "./table.ts";
import { endsInTotals } from "./total-row.ts";

/** What is known of the file before its cells are read. */
export type Origin = Pick<Reading, "format" | "encoding" | "separator" | "sheets" | "sheet"> & { notes: Note[] };

interface Pass {
  rows: number;
  /** The last row of data, by its number in the file. */
  lastRow: number;
  readers: ColumnReader[];
  body: BodySummary;
}

function readColumns(grid: Grid, layout: Layout, plans: ColumnPlan[], progress: ReportProgress): Pass {
  const readers = plans.map((plan) => new ColumnReader(plan, grid.capacity));
  let [rows, lastRow] = [0, 0];
  const body = walkBody(grid, layout, ({ cells, number }, fraction) => {
    for (let column = 0; column < readers.length; column++) readers[column]!.read(cells[column] ?? "", rows);
    rows++;
    lastRow = number;
    progress(fraction);
  });
  return { rows, lastRow, readers, body };
}

function headOf(grid: Grid): Grid {
  return { ...grid, capacity: grid.head.length, forEach: (visit) => grid.head.forEach((row) => visit(row, 0)) };
}

function forcedTypes(names: string[], { types = {} }: ReadSettings): ForcedType[] {
  const chosen = new Map(Object.entries(types));
  const unknown = [...chosen.keys()].find((name) => !names.includes(name));
  if (unknown === undefined) return names.map((name) => chosen.get(name));
  const message = `A type is set for "${unknown}", but no column has that name. The first columns are: ${names.slice(0, 8).join(", ")}.`;
  throw new InputError("unknown-column", message, { field: "types" });
}

/** Labels or whole numbers, all different. */
function labelsRows({ values, labels, plan }: ColumnReader, rows: number): boolean {
  if (plan.kind === "text") return labels.length === rows;
  const sorted = values.slice(0, rows).sort();
  return sorted.every((value, at) => Number.isInteger(value) && value !== sorted[at - 1]);
}

function pack({ name, reader, values, forced, rowLabels }: ReadColumn): PackedColumn {
  const common = { name, values, ...(rowLabels && { rowLabels }) };
  if (reader.plan.kind === "text") return { ...common, type: "text", labels: reader.labels };
  return { ...common, type: "number", ...(reader.strays.count > 0 && !forced && { strays: reader.strays }) };
}

function refuseEmpty(cause: string): never {
  throw new InputError("empty-file", `${cause} Choose a file with a row of names and rows of data.`, { field: "data" });
}

export function readGrid(grid: Grid, origin: Origin, settings: ReadSettings, progress: ReportProgress): PackedTable {
  const subject = origin.sheet === null ? "The file" : `The sheet "${origin.sheet}"`;
  if (grid.head.length === 0) refuseEmpty(`${subject} is empty.`);
  const layout = findLayout(grid, settings.headerRow);
  checkCellCount(grid.capacity, layout.names.length);
  const written = layout.names.map(tidyName);
  const names = uniqueNames(written);
  const forced = forcedTypes(names, settings);

  const decide = ({ readers }: Pass) => {
    const convention = findConvention(readers, forced, settings, origin.separator);
    const fixedMark = settings.decimal !== undefined;
    return {
      convention,
      plans: readers.map((reader, at) => planColumn(reader, forced[at], convention.decimal, fixedMark)),
    };
  };
  const firstRows = grid.head.filter(({ number }) => number >= layout.firstRow);
  const initial = names.map((_, column): ColumnPlan => {
    return { kind: "number", decimal: ".", unit: sharedUnit(firstRows.map(({ cells }) => cells[column] ?? "")) };
  });
  const guess = decide(readColumns(headOf(grid), layout, initial, progress));
  let pass = readColumns(grid, layout, guess.plans, (fraction) => progress(0.9 * fraction));
  const { convention, plans } = decide(pass);
  if (endsInTotals(pass.readers, pass.rows)) layout.totalRow = pass.lastRow;
  if (layout.totalRow || JSON.stringify(plans) !== JSON.stringify(guess.plans))
    pass = readColumns(grid, layout, plans, (fraction) => progress(0.9 + 0.1 * fraction));
  const { rows, readers, body } = pass;
  if (rows === 0) refuseEmpty(`${subject} has no rows of data: it is empty below its header.`);

  const columns = readers
    .map((reader, at): ReadColumn => {
      const name = names[at]!;
      const values = reader.values.subarray(0, rows);
      return {
        name,
        written: layout.header ? written[at]! : name,
        reader,
        values,
        forced: !!forced[at],
        rowLabels: false,
      };
    })
    .filter(({ reader }, at) => written[at] !== "" || reader.numbers + reader.truths + reader.words > 0);
  const [first] = columns;
  if (!first) refuseEmpty(`${subject} is empty but for missing values.`);
  first.rowLabels = layout.implicitLabels || (/^(Unnamed: 0)?$/.test(first.written) && labelsRows(first.reader, rows));

  const { notes, ...source } = origin;
  return {
    rows,
    columns: columns.map(pack),
    notes: [
      ...notes,
      ...layoutNotes(layout, body, settings),
      ...conventionNotes(convention),
      ...columnNotes(columns, convention),
    ],
    reading: {
      ...source,
      decimal: convention.decimal,
      headerRow: layout.header?.number ?? 0,
      skipped: body.skipped,
      blankRows: body.blankRows,
      blankColumns: readers.length - columns.length,
    },
  };
}
