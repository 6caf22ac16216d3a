// Which columns look like a panel's unit and time. The guess only fills two menus, which the user can change.
import type { Column } from "../../data/table.ts";
import type { DataColumn } from "../calculator/columns.ts";

const ROWS_SAMPLED = 20_000;
const TIME_NAMES = /(^|[^a-z])(year|yr|date|time|period|quarter|month|week|day|wave|t)$/i;
const MOST_TIMES_TRIED = 4;

const headOf = ({ values }: Column): unknown[] => Array.from<unknown>(values.slice(0, ROWS_SAMPLED));

/** Whether each of its values comes twice or more, on average, and none is missing. */
function repeats(values: readonly unknown[]): boolean {
  const distinct = new Set(values);
  return distinct.size > 1 && distinct.size <= values.length / 2 && !distinct.has(null) && !distinct.has(NaN);
}

const neverPairTwice = (units: readonly unknown[], times: readonly unknown[]): boolean =>
  new Set(units.map((unit, row) => JSON.stringify([unit, times[row]]))).size === units.length;

/** The time is known by its name. The unit is the first column that has each time at most once. */
export function guessPanel(columns: readonly DataColumn[]): { unit?: string; time?: string } {
  const repeating = columns.filter((column): column is Column => column.type !== "new" && repeats(headOf(column)));
  for (const time of repeating.filter(({ name }) => TIME_NAMES.test(name)).slice(0, MOST_TIMES_TRIED)) {
    const times = headOf(time);
    const unit = repeating.find((column) => column !== time && neverPairTwice(headOf(column), times));
    if (unit) return { unit: unit.name, time: time.name };
  }
  return {};
}
