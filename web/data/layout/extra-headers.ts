// Words where numbers belong can be a further line of the header, or a person's answers. A row is taken for a
// header only on evidence. Kept in doubt, its words are stray cells, which a note points out.
import { isMissing, isWord, type Cell } from "../columns/cells.ts";
import type { Row } from "./grid.ts";
import { cellAt, cellsBeside, isAmount, lacksLabel, tallyRow, type Shape } from "./shape.ts";

const anyOf = (words: string): string => `(?:${words.trim().replace(/\s+/g, "|")})`;

const UNIT = new RegExp(
  `^(?:in )?${anyOf(`
    [kMGmcdµunh]?(?:g|m|l|s|w|wh|j|v|a|pa|hz|n|b|mol|cal)[23²³]? t k c f h d hrs? mins? secs? yrs? ha ft in mi lbs? oz
    mph mpg psi bar ppm ppb bpm rpm mmhg db deg\\w* pct percent\\w* index count number ratio share rate score points? units?
    (?:second|minute|hour|day|week|month|year|dollar|euro|pound|thousand|million|billion|person|tonne|ton|gram|met(?:er|re))s?
    usd eur gbp chf jpy mn bn int\\w* float\\d* double numeric continuous mean std sum`)}\\.?$`,
  "i",
);
const ANSWER = new RegExp(
  `\\b${anyOf(`
    zero one two three four five six seven eight nine ten eleven twelve \\w+teen (?:twen|thir|for|fif|six|seven|eigh|nine)ty
    i no not yes don.?t unknown unsure refused? declined? about around roughly maybe many few some lots? never always
    often sometimes rarely seldom depends varies (?:dis)?agree neutral (?:dis)?satisfied very somewhat (?:less|more).than`)}\\b`,
  "i",
);

function roleOf(word: string, name: string): "heading" | "answer" | "phrase" | "unclear" {
  if (/\w ?\?|^[[({].*[\])}]$/.test(word) || UNIT.test(word) || word.toLowerCase() === name.toLowerCase())
    return "heading";
  if (ANSWER.test(word) || /^[~<>]? ?\p{Sc}?\d/u.test(word)) return "answer";
  const spellsOutName = name.length > 2 && word.toLowerCase().includes(name.toLowerCase());
  if (spellsOutName || /[%°/(²³\p{Sc}]|\bper\b/u.test(word)) return "heading";
  return word.split(" ", 4).length === 4 ? "phrase" : "unclear";
}

const hasDigit = (cell: Cell): boolean => /\d/.test(String(cell));
/** Alike for r1 and r25, and for any two dates. */
const pattern = (cell: Cell): string => String(cell).slice(0, 100).replace(/\d+/g, "0");

/** Some text in the row is found again further down its column, but for its digits. */
function sharesLabel(row: Row, shape: Shape): boolean {
  return row.cells.some((cell, column) => {
    if (typeof cell === "number" || isMissing(cell) || isAmount(cell)) return false;
    const own = pattern(cell);
    const alike = (other: Row): boolean => other.number !== row.number && pattern(cellAt(other, column)) === own;
    // A header that is repeated further down proves nothing.
    return shape.body.some((other) => alike(other) && shape.numeric.some((at) => isAmount(cellAt(other, at))));
  });
}

/** A word such as "Date" stands over a column of dates or codes. */
function headsCodes(row: Row, shape: Shape): boolean {
  return shape.textual.some((column) => {
    const below = cellsBeside(row, column, shape);
    return isWord(cellAt(row, column)) && !hasDigit(cellAt(row, column)) && below.length > 0 && below.every(hasDigit);
  });
}

/** Dashes, or the columns' numbers as (1), (2), (3). */
const isRuling = ({ cells }: Row): boolean =>
  cells.every((cell, at) => cell === `(${at + 1})` || /^[-–—]$/.test(String(cell)));

/** What the evidence says that a row is, under these names. */
export function judgeRow(row: Row, names: Cell[], shape: Shape): "header" | "data" | "unclear" {
  if (isRuling(row)) return "header";
  const { numbers, words } = tallyRow(row, shape);
  if (words <= numbers) return "data";
  const wordy = shape.numeric.filter((column) => isWord(cellAt(row, column)) && !isAmount(cellAt(row, column)));
  const roles = wordy.map((column) => roleOf(String(cellAt(row, column)), String(names[column] ?? "")));
  const countOf = (role: string): number => roles.filter((found) => found === role).length;
  const [headings, answers] = [countOf("heading"), countOf("answer")];
  if (answers > headings) return "data";
  if (headings > numbers && headings + countOf("phrase") >= words / 2 && answers === 0) return "header";
  if (numbers > 0 || sharesLabel(row, shape)) return "data";
  const filledNames = names.filter((name) => name !== "");
  const isHeading =
    headings > answers ||
    (words > 1 && countOf("phrase") === words) || // what each column holds, in words
    lacksLabel(row, shape) ||
    headsCodes(row, shape) ||
    new Set(filledNames).size < filledNames.length || // names of groups, which this row divides
    new Set(wordy.map((column) => cellAt(row, column))).size >= 4;
  return isHeading ? "header" : "unclear";
}

/**
 * The last line of a header can name the first columns alone, as pandas writes it: "Date,,". A first row of data
 * with no values, "Aruba,,", looks the same, so the lines above must have left the place for it.
 */
function namesLabelsOnly(row: Row, lines: Row[], shape: Shape): boolean {
  if (shape.numeric.length === 0 || tallyRow(row, shape).numbers > 0 || sharesLabel(row, shape)) return false;
  const column = row.cells.findIndex((cell) => cell !== "");
  const isLabelsOnly = shape.numeric.every((at) => at === column || cellAt(row, at) === "");
  if (!isLabelsOnly || !isWord(cellAt(row, column))) return false;
  const isUnnamed = lines.every((line) => cellAt(line, column) === "");
  const isOverNumbers = shape.numeric.length > 1 && shape.numeric.includes(column);
  const isOpen = isUnnamed || isOverNumbers || lines.every((line) => cellAt(line, column) !== "");
  return headsCodes(row, shape) || (lines.length > 1 && isOpen);
}

/**
 * How many of the rows below the header continue it. `above` is a line of it that comes before the names.
 * An unclear row counts if a sure one follows it.
 */
export function countExtraHeaders(header: Row, above: Row | undefined, below: Row[], shape: Shape): number {
  let count = 0;
  for (const [at, row] of below.entries()) {
    const lines = [...(above ? [above] : []), header, ...below.slice(0, at)];
    const verdict = namesLabelsOnly(row, lines, shape) ? "header" : judgeRow(row, header.cells, shape);
    if (verdict === "data") break;
    if (verdict === "header") count = at + 1;
  }
  return count;
}
