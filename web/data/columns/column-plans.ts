// Decides each column's type and decimal mark from what its reader counted.
import { isMissing, unitOf, type Cell, type DecimalMark } from "./cells.ts";
import type { ColumnPlan, ColumnReader } from "./column-reader.ts";
import { labelFormOf, type LabelForm } from "./label-forms.ts";
import type { ForcedType } from "./names.ts";
import type { ReadSettings, Separator } from "../read-options.ts";

export interface Decision {
  convention: Convention;
  plans: ColumnPlan[];
  /** For each column of numbers that may be labels, why. */
  forms: (LabelForm | null)[];
}

export interface Convention {
  decimal: DecimalMark;
  /** A number that the other mark would read differently, where nothing in the file settles the matter. */
  doubtful?: string;
}

/** The unit that all these cells carry. With fewer than three amounts they may as well be labels. */
export function sharedUnit(cells: Cell[]): string {
  if (cells.every((cell) => typeof cell === "number" || !/[^\d]$/.test(cell))) return "";
  const present = new Set(cells.filter((cell) => !isMissing(cell)));
  const units = [...present].map(unitOf);
  const unit = units.find((found) => found !== "") ?? "";
  return present.size >= 3 && units.filter((found) => found === unit).length >= 0.9 * present.size ? unit : "";
}

/** "12 b" is no flagged number beside "12 a", nor where no cell is plainly a number. */
function hasFlags({ flagged, numbers, words }: ColumnReader, forced: ForcedType): boolean {
  if (flagged.count === 0) return false;
  return (
    forced === "number" || (numbers + flagged.measured > 0 && words <= Math.max(flagged.measured, flagged.count / 10))
  );
}

/** Numbers with stray cells stay numbers, so that a typing slip cannot turn a regressor into a factor. */
function kindOf(reader: ColumnReader, forced: ForcedType): ColumnPlan["kind"] {
  const { numbers, truths, words, flagged } = reader;
  if (forced === "text") return "text";
  if (truths > 0 && numbers === 0 && (words + flagged.count === 0 || forced)) return "truth";
  const flaggedNumbers = hasFlags(reader, forced) ? flagged.count : -flagged.count;
  return forced ?? (numbers + flaggedNumbers >= words + truths ? "number" : "text");
}

function findConvention(numeric: ColumnReader[], separator: Separator | null): Convention {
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

const showsBothMarks = ({ spellings }: ColumnReader): boolean => [...spellings].some((text) => /\.\d{3},/.test(text));

/** Pairs such as 1,3 may be ticked boxes, so they never make thousands of another column's points. */
function conventionBeside(pairs: ColumnReader[], others: ColumnReader[], separator: Separator | null): Convention {
  const showsPoints = others.some(({ votes, ambiguous }) => votes["."] + ambiguous["."] > 0);
  const convention = findConvention(showsPoints ? others : [...others, ...pairs], separator);
  const isSettled = pairs.length === 0 || others.some(({ votes }) => votes["."] + votes[","] > 0) || !showsPoints;
  return isSettled
    ? convention
    : { ...convention, doubtful: others.find(({ ambiguous }) => ambiguous["."])?.ambiguous.example };
}

export function decidePlans(
  readers: ColumnReader[],
  forced: ForcedType[],
  settings: ReadSettings,
  separator: Separator | null,
): Decision {
  const kinds = readers.map((reader, at) => kindOf(reader, forced[at]));
  const forms = readers.map(({ spellings, spellingsKept, numbers }, at) =>
    numbers > 0 && forced[at] !== "text" ? labelFormOf(spellings, spellings.size < spellingsKept) : null,
  );
  const withForm = (...names: (LabelForm["name"] | undefined)[]): ColumnReader[] =>
    readers.filter((_, at) => kinds[at] === "number" && names.includes(forms[at]?.name));
  // Semicolons speak for decimal commas, so there each kind of pair counts for more.
  const [pairs, others] =
    separator === ";"
      ? [withForm("rising pairs"), withForm(undefined, "respelt", "pairs")]
      : [withForm("pairs"), withForm(undefined, "respelt")];
  // Commas as separators speak against them, so there it takes more than one column.
  const withCommas = others.filter(({ votes }) => votes[","] > 0);
  if (separator === "," && withCommas.length === 1 && !showsBothMarks(withCommas[0]!))
    pairs.push(...others.splice(others.indexOf(withCommas[0]!), 1));
  const convention = settings.decimal ? { decimal: settings.decimal } : conventionBeside(pairs, others, separator);
  const { decimal } = convention;

  const plans = readers.map((reader, at): ColumnPlan => {
    const form = forms[at]?.name;
    const isLabels = form === "rising pairs" ? decimal === "." : form && form !== "pairs" && form !== "respelt";
    const kind = isLabels && !forced[at] ? "text" : kinds[at]!;
    const own = form === "rising pairs" ? "," : settings.decimal ? decimal : markOf(reader, decimal);
    const flags = kind === "number" && hasFlags(reader, forced[at]);
    return { kind, decimal: kind === "number" ? own : decimal, unit: reader.plan.unit, flags };
  });
  return { convention, plans, forms };
}
