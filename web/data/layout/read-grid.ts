// A grid to a table. Types and the decimal mark are guessed from the head and checked on the whole file,
// which is read a second time only if the guess was wrong.
import { InputError } from "../../common/input-error.ts";
import { walkBody, type BodySummary, type RowSink } from "./body.ts";
import { columnNotes, type ReadColumn } from "../columns/column-notes.ts";
import { decidePlans, sharedUnit, type Decision } from "../columns/column-plans.ts";
import { ColumnReader, type ColumnPlan } from "../columns/column-reader.ts";
import { HEAD_ROWS, type Grid } from "./grid.ts";
import { findLayout, type Layout } from "./layout.ts";
import { checkCellCount, checkColumnCount } from "../limits.ts";
import { forcedTypes, tidyName, uniqueNames } from "../columns/names.ts";
import type { ReadSettings } from "../read-options.ts";
import type { PackedColumn, PackedTable, ReportProgress } from "../reader-protocol.ts";
import { conventionNotes, layoutNotes } from "./reading-notes.ts";
import { compareWithAbove } from "./summary-row.ts";
import type { Reading, ReadingNote } from "../table.ts";

/** What is known of the file before its cells are read. */
export type Origin = Pick<Reading, "format" | "encoding" | "sheets" | "sheet"> & { notes: ReadingNote[] };

interface Pass {
  rows: number;
  /** For each row of data, its number in the file. */
  fileRows: Uint32Array;
  readers: ColumnReader[];
  body: BodySummary;
}

/** How many distinct cells of each column are kept to judge it by: fewer in a very wide table. */
const spellingsKept = (columns: number): number => Math.min(400, Math.ceil(500_000 / columns));

function readColumns(
  grid: Grid,
  layout: Layout,
  plans: ColumnPlan[],
  settings: ReadSettings,
  progress: ReportProgress,
  /** Its memory is used again. */
  earlier?: Pass,
): Pass {
  const valuesOf = (column: number): Float64Array =>
    earlier?.readers[column]!.values ?? new Float64Array(grid.capacity);
  const readers = plans.map((plan, column) => new ColumnReader(plan, valuesOf(column), spellingsKept(plans.length)));
  const fileRows = earlier?.fileRows ?? new Uint32Array(grid.capacity);
  let rows = 0;
  const sink: RowSink = {
    marks: plans.map(({ decimal }) => decimal),
    takeBlock(block, first, end) {
      readers.forEach((reader, column) => reader.readBlock(block, column, first, end, rows));
      for (let row = first; row < end; row++) fileRows[rows++] = block.firstNumber + row;
    },
    take({ cells, number }) {
      for (let column = 0; column < readers.length; column++) readers[column]!.read(cells[column] ?? "", rows);
      fileRows[rows++] = number;
    },
    compare: (row) => compareWithAbove(row, readers, rows),
  };
  const body = walkBody(grid, layout, settings, sink, progress);
  return { rows, fileRows, readers, body };
}

function headOf(grid: Grid): Grid {
  return { ...grid, capacity: grid.head.length, forEach: (visit) => grid.head.forEach((row) => visit(row, 0)) };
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
  const layout = findLayout(grid, settings);
  checkColumnCount(layout.names.length);
  checkCellCount(grid.capacity, layout.names.length, grid.filled);
  const written = layout.names.map(tidyName);
  const names = uniqueNames(written, grid.positions);
  const forced = forcedTypes(names, settings);

  const decide = ({ readers }: Pass): Decision => decidePlans(readers, forced, settings, grid.separator);
  const firstRows = grid.head.filter(({ number }) => number >= layout.firstRow);
  const initial = names.map((_, column): ColumnPlan => {
    const unit = sharedUnit(firstRows.map(({ cells }) => cells[column] ?? ""));
    return { kind: "number", decimal: ".", unit, flags: false };
  });
  const isShort = grid.capacity <= HEAD_ROWS;
  const guess = isShort ? initial : decide(readColumns(headOf(grid), layout, initial, settings, progress)).plans;
  let pass = readColumns(grid, layout, guess, settings, (fraction) => progress(0.9 * fraction));
  const { convention, plans, forms } = decide(pass);
  if (JSON.stringify(plans) !== JSON.stringify(guess))
    pass = readColumns(grid, layout, plans, settings, (fraction) => progress(0.9 + 0.1 * fraction), pass);
  const { rows, fileRows, readers, body } = pass;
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
        form: forms[at] ?? null,
        rowLabels: false,
      };
    })
    .filter(({ reader }, at) => written[at] !== "" || reader.filled > 0);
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
      ...columnNotes(columns, { ...convention, separator: grid.separator, fileRows }),
    ],
    reading: {
      ...source,
      separator: grid.separator,
      decimal: convention.decimal,
      headerRow: layout.header?.number ?? 0,
      skipped: body.skipped,
      blankRows: body.blankRows,
      blankColumns: (grid.positions ? grid.positions.at(-1)! + 1 : readers.length) - columns.length,
    },
  };
}
