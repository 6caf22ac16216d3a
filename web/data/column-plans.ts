// Decides each column's type and decimal mark from what its reader counted.
import { isMissing, unitOf, type Cell, type DecimalMark } from "./cells.ts";
import type { ColumnPlan, ColumnReader } from "./column-reader.ts";
import type { ReadSettings, Separator } from "./read-options.ts";

export type ForcedType = "number" | "text" | undefined;

export interface Convention {
  decimal: DecimalMark;
  /** A number that the other mark would read differently, where nothing in the file settles the matter. */
  doubtful?: string;
}

/** The unit that all these cells carry. With fewer than three amounts they may as well be labels. */
export function sharedUnit(cells: Cell[]): string {
  const present = new Set(cells.filter((cell) => !isMissing(cell)));
  const units = [...present].map(unitOf);
  const unit = units.find((found) => found !== "") ?? "";
  return present.size >= 3 && units.filter((found) => found === unit).length >= 0.9 * present.size ? unit : "";
}

/** Numbers with stray cells stay numbers, so that a typing slip cannot turn a regressor into a factor. */
function kindOf({ numbers, truths, words }: ColumnReader, forced: ForcedType): ColumnPlan["kind"] {
  if (forced === "text") return "text";
  if (truths > 0 && numbers === 0 && (words === 0 || forced)) return "truth";
  return forced ?? (numbers >= words + truths ? "number" : "text");
}

export function findConvention(
  readers: ColumnReader[],
  forced: ForcedType[],
  settings: ReadSettings,
  separator: Separator | null,
): Convention {
  if (settings.decimal) return { decimal: settings.decimal };
  const numeric = readers.filter((reader, column) => kindOf(reader, forced[column]) === "number");
  const total = (count: "votes" | "ambiguous", mark: DecimalMark): number =>
    numeric.reduce((sum, reader) => sum + reader[count][mark], 0);
  const [points, commas] = [total("votes", "."), total("votes", ",")];
  const [maybePoints, maybeCommas] = [total("ambiguous", "."), total("ambiguous", ",")];
  const doubtful = numeric.find(({ ambiguous }) => ambiguous.example)?.ambiguous.example;
  // Against the separator's habit, a column with no evidence of its own may well come from another source.
  const settledAs = (mark: DecimalMark, other: DecimalMark): Convention => {
    const odd = separator === (mark === "," ? "," : ";");
    const column = numeric.find(({ votes, ambiguous }) => votes[mark] === 0 && ambiguous[other] > 0);
    return { decimal: mark, doubtful: odd ? column?.ambiguous.example : undefined };
  };
  // One slip such as 1,5 among many of the form 1.234 must not make thousands of them all.
  if (commas > points && commas * 20 >= maybePoints) return settledAs(",", ".");
  if (points > 0 && points * 20 >= maybeCommas) return settledAs(".", ",");
  if (commas > 0 && maybePoints === 0) return { decimal: "," };
  // Semicolons are the separator where commas are the decimal mark.
  if (separator === ";" && maybeCommas > maybePoints) return { decimal: ",", doubtful };
  return separator === "," && maybeCommas + commas === 0 ? { decimal: "." } : { decimal: ".", doubtful };
}

/** A column follows the file, unless all its own evidence is for the other mark. */
function markOf({ votes, ambiguous }: ColumnReader, decimal: DecimalMark): DecimalMark {
  const other = decimal === "." ? "," : ".";
  const contrary = votes[decimal] === 0 && votes[other] > Math.max(1, ambiguous["."] + ambiguous[","]);
  return contrary ? other : decimal;
}

export function planColumn(
  reader: ColumnReader,
  forced: ForcedType,
  decimal: DecimalMark,
  fixedMark: boolean,
): ColumnPlan {
  const kind = kindOf(reader, forced);
  return { kind, decimal: fixedMark || kind !== "number" ? decimal : markOf(reader, decimal), unit: reader.plan.unit };
}
