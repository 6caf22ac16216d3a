// Finds the separator and the quotation mark, by trying each on the start of the text.
import { isNumber } from "../columns/cells.ts";
import { columnStarts, splitsCleanly } from "./fixed-width.ts";
import { commonest, filledCount, HEAD_ROWS, isBlank, looksLikeComment, type Row } from "../layout/grid.ts";
import { checkColumnCount, MAX_COLUMNS } from "../limits.ts";
import type { Separator } from "../read-options.ts";
import { splitRows, type Dialect } from "./split.ts";

/** In order of preference, for ties: text is likelier to hold a comma than a tab. */
const CANDIDATES: Dialect[] = [
  { separator: "\t", quote: '"' },
  { separator: ";", quote: '"' },
  { separator: "|", quote: '"' },
  { separator: ",", quote: '"' },
  { separator: "\t", quote: "" }, // cells copied from a spreadsheet are not always quoted
  { separator: " ", quote: '"' },
  { separator: " ", quote: '"', wideGaps: true },
];

export interface Trial {
  dialect: Dialect;
  head: Row[];
  misquoted: boolean;
}

/** Whole lines: `least` of them, and then enough for a head besides comments, or 20 where they are very long. */
function opening(text: string, least: number): string {
  let [end, limit] = [0, Infinity];
  for (let line = -least; line < HEAD_ROWS && (line < 20 || end < limit); line++) {
    if (line >= 0) limit = Math.min(limit, end + 2 ** 19);
    if (line >= 0 && text[end] === "#" && end < limit) line--;
    end = text.indexOf("\n", end) + 1;
    if (end === 0) return text;
  }
  return text.slice(0, end);
}

/** The most cells that a line has under this separator, counted without making them. */
function widestLine(sample: string, separator: Separator): number {
  const [mark, QUOTE, NEWLINE] = [separator, '"', "\n"].map((character) => character.charCodeAt(0));
  let [widest, cells, quoted, previous] = [0, 0, false, NEWLINE];
  for (let at = 0; at < sample.length; at++) {
    const code = sample.charCodeAt(at);
    if (previous === NEWLINE) [cells, quoted] = [0, false];
    // A run of spaces parts two cells only once.
    const startsCell = (previous === NEWLINE || previous === mark) && (separator !== " " || code > mark!);
    if (startsCell && !quoted) widest = Math.max(widest, ++cells);
    if (code === QUOTE) quoted = !quoted;
    previous = code;
  }
  return widest;
}

function attempt(sample: string, cut: boolean, dialect: Dialect): Trial {
  const trial: Trial = { dialect, head: [], misquoted: false };
  splitRows(sample, dialect, (row, end, misquoted) => {
    // The sample itself may have cut a cell of several lines in two.
    if (misquoted && cut && end >= sample.length && trial.head.length > 1) return "stop";
    trial.misquoted ||= misquoted;
    if (!isBlank(row)) trial.head.push(row);
  });
  return trial;
}

/** The right separator gives rows of one width, cells that are numbers, and a row of names as wide as the rest. */
function score({ head, misquoted, dialect }: Trial): number {
  const rows = head.filter((row) => !looksLikeComment(row));
  // The later rows count twice: a long preamble can outnumber a short table.
  const weighted = [...rows, ...rows.slice(-Math.ceil(rows.length / 3))];
  const width = commonest(weighted.map(({ cells }) => cells.length).filter((length) => length > 1));
  const regular = weighted.filter(({ cells }) => cells.length === width);
  if (regular.length === 0 || regular.length < weighted.length / 5) return 0;
  // In a CSV file of quoted sentences, spaces cut through the quotation marks that stand beside its separators.
  const cutsQuotes = ({ cells }: Row): boolean => cells.some((cell) => /"[,;|]|[,;|]"/.test(String(cell)));
  if (dialect.separator === " " && regular.filter(cutsQuotes).length > regular.length / 2) return 0;
  const lastCells = regular.slice(-20).flatMap(({ cells }) => cells.slice(0, 50).filter((cell) => cell !== ""));
  const numeric = lastCells.filter(isNumber).length / lastCells.length || 0;
  const named = rows
    .slice(0, 120)
    .some(({ cells }) => cells.length >= Math.max(2, width - 1) && !cells.slice(0, 50).some(isNumber));
  // Commas and spaces also occur inside numbers, so it takes more to believe in them.
  const prior = dialect.separator === " " ? 0.9 : dialect.separator !== "," && numeric > 0 ? 1.25 : 1;
  return (
    (regular.length / weighted.length) *
    (1 + numeric) *
    (named && numeric > 0 ? 1.5 : 1) *
    (misquoted ? 0.5 : 1) *
    prior
  );
}

/** A name and then one number to a line. Its commas and spaces belong to the numbers. */
function isOneColumn(sample: string): boolean {
  const [name = "", ...lines] = sample
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
  const numbers = lines.filter(isNumber).length;
  const oneName = !/[,;\t|]/.test(name) && !isNumber(name.split(" ")[0]!);
  return oneName && numbers > lines.length * 0.8 && !(name.includes(" ") && lines.every((line) => line.includes(" ")));
}

/** Every row has as many values as the others, but not as many tabs, and the values are not all in the same places. */
function isAlignedWithTabs({ dialect, head }: Trial): boolean {
  if (dialect.separator !== "\t") return false;
  const rows = head.filter((row) => filledCount(row) > 1 && !looksLikeComment(row));
  const ends = new Set(rows.map(({ cells }) => cells.join("\t").trimEnd().split("\t").length));
  const widths = new Set(rows.map(({ cells }) => cells.length));
  return new Set(rows.map(filledCount)).size === 1 && ends.size > 1 && widths.size > 1;
}

/** The rows are of one width, and the names are as many or, as R writes them, one fewer. */
function isRegular({ head }: Trial): boolean {
  const [names = 0, first = names, ...others] = head.map(({ cells }) => cells.length);
  return (names === first || names === first - 1) && others.every((width) => width === first);
}

/** Every row has the same number of cells, and no quotation mark is out of place. */
function isFaultless({ head, misquoted }: Trial): boolean {
  const widths = new Set(head.filter((row) => !looksLikeComment(row)).map(({ cells }) => cells.length));
  return !misquoted && widths.size === 1;
}

/** Where spaces give rows of uneven width, a separator that gives even ones. Quoted lines can be a single column. */
function evenlySplit(trials: Trial[], sample: string): Trial | undefined {
  const even = trials.filter((trial) => trial.dialect.separator !== " " && trial.dialect.quote && isFaultless(trial));
  const single = /^"(?:[^"]|"")*"$/m.test(sample) ? even.at(-1) : undefined;
  return even.find(({ head }) => head.at(-1)!.cells.length > 1) ?? single;
}

const sampleOf = (text: string, headerRow = 0): string => opening(text, headerRow + /^\n*/.exec(text)![0].length);

/** Whether this start of a file holds more than the lines from which a separator other than spaces is found. */
export const showsDialect = (start: string, headerRow?: number): boolean =>
  sampleOf(start, headerRow).length < start.length;

export function detectDialect(
  text: string,
  { separator, headerRow }: { separator?: Separator; headerRow?: number },
): Trial {
  const sample = sampleOf(text, headerRow);
  const singleQuoted =
    /(^|[,;\t| ])'[^'\n]*'([,;\t| ]|$)/.test(sample.trimStart().split("\n", 1)[0]!) && !sample.includes('"');
  const wanted = separator ?? (isOneColumn(sample) ? ";" : undefined);
  const lines = sample.split("\n").filter((line) => line !== "");
  // Without wide gaps to part the cells, 58 115 is two numbers and not one.
  const hasWideGaps = lines.filter((line) => /\S(\t| {2})/.test(line)).length > lines.length / 2;
  const candidates = CANDIDATES.filter((dialect) => wanted === undefined || dialect.separator === wanted);
  const hasLongLine = lines.some((line) => line.length >= MAX_COLUMNS);
  const widths = candidates.map((dialect) => (hasLongLine ? widestLine(sample, dialect.separator) : 0));
  const trials = candidates
    .filter(({ wideGaps }, at) => (!wideGaps || hasWideGaps) && widths[at]! <= MAX_COLUMNS)
    .flatMap((dialect): Dialect[] => (singleQuoted ? [{ ...dialect, quote: "'" }, dialect] : [dialect]))
    .map((dialect) => attempt(sample, sample.length < text.length, dialect));
  const scores = trials.map(score);
  const best = trials[scores.indexOf(Math.max(...scores))]!;
  const isDelimited = Math.max(...scores) > 0 && best.dialect.separator !== " ";
  // A line with too many cells is refused, unless another separator shows them to be the words of one long text.
  if (!isDelimited) checkColumnCount(widths.find((width) => width > MAX_COLUMNS) ?? 0);
  if (separator === undefined && isAlignedWithTabs(best)) return trials.at(-1)!;
  if (isDelimited || (best.dialect.separator === " " ? isRegular(best) : wanted !== undefined)) return best;
  const even = evenlySplit(trials, sample);
  if (even) return even;
  const byPosition = attempt(sample, false, { separator: " ", quote: '"', starts: columnStarts(text) });
  return splitsCleanly(byPosition.head) ? byPosition : best;
}
