// Has the core look at the columns that could show a panel, a series or groups, whether or not the model uses them.
import type { Column, Table } from "../../data/table.ts";
import { withValues } from "../workers/core-table.ts";
import type { ModelInput } from "../workers/protocol.ts";
import type { Session } from "../workers/session.ts";
import type { Evidence } from "./doubt.ts";

const MOST_CELLS = 4e6;
const [FEWEST_COLUMNS, MOST_COLUMNS] = [4, 80];
const SAMPLED = 200;
const TIME_NAME = /^(t|yr|wave|qtr|quarter|month)$|year|date|time|period/i;
const UNIT_NAME = /id$|unit|firm|school|state|country/i;

function sampleOf(values: ArrayLike<number | null>): number[] {
  const count = Math.min(SAMPLED, values.length);
  // The golden ratio's multiples spread evenly, and do not fall in step with a panel's periods.
  const rowOf = (k: number): number =>
    count === values.length ? k : Math.floor(((k * 0.6180339887) % 1) * values.length);
  return Array.from({ length: count }, (_, k) => values[rowOf(k)] ?? NaN).filter((value) => !Number.isNaN(value));
}

/** How much a column is worth a look; 0 for a measurement or a dummy. */
function promiseOf(column: Column, isInModel: boolean): number {
  if (TIME_NAME.test(column.name) || (column.type === "number" && column.dateUnit)) return 5;
  if (column.type === "text") return isInModel ? 4 : 3;
  const sample = sampleOf(column.values);
  if (sample.every((value) => value >= 1500 && value <= 2200)) return 2;
  if (!sample.every(Number.isInteger) || sample.every((value) => value === 0 || value === 1)) return 0;
  return UNIT_NAME.test(column.name) ? 4 : isInModel ? 3 : 1;
}

/** The session says whether a hypothesis or the regression's table is examined. */
export function gatherEvidence(session: Session, table: Table, input: ModelInput): Promise<Evidence> {
  const count = Math.min(MOST_COLUMNS, Math.max(FEWEST_COLUMNS, Math.floor(MOST_CELLS / table.rows)));
  const columns = table.columns
    .map((column, place) => {
      const sent = input.table.columns[place]!;
      return { column, sent, promise: promiseOf(column, sent.values !== undefined) };
    })
    .filter(({ column, promise }) => promise > 0 && !input.variables.some(({ name }) => name === column.name))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, count)
    .map(({ column, sent }) => (sent.values ? sent : withValues(column)));
  return session.call("evidence", { table: { rows: table.rows, columns } });
}
