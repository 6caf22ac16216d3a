// What one cell can mean: a number under either decimal mark, a missing value, a truth value or a label.

/** A workbook's numbers arrive as numbers. Everything else is text, already trimmed. */
export type Cell = string | number;
export type DecimalMark = "." | ",";

const MISSING = /^(|na|n\/a|#n\/a|#na|<na>|-?nan|null|\.{1,3}|\\n)$/i;
/** These stand for a gap among numbers, but can be real labels among words. */
const MISSING_NUMBER =
  /^(none|nil|missing|n\.a\.?|\?|-{1,2}|[–—…]|\.[a-z]|#(div\/0!|value!|ref!|name\?|num!|null!|nv))$/i;

export const isMissingLabel = (text: string): boolean => MISSING.test(text);
export const isMissing = (cell: Cell): boolean =>
  typeof cell === "string" && (MISSING.test(cell) || MISSING_NUMBER.test(cell));

/** 1, 0, or NaN for anything else. */
export function readTruth(text: string): number {
  if (/^true$/i.test(text)) return 1;
  return /^false$/i.test(text) ? 0 : NaN;
}

/** A number with nothing to strip, which is nearly every cell of a large file. */
export const PLAIN_NUMBER = {
  ".": /^-?\d+(\.\d+)?([eE][-+]?\d{1,2})?$/,
  ",": /^-?\d+(,\d+)?([eE][-+]?\d{1,2})?$/,
};
/** "1,234" and "1.234" are numbers under both marks, and not the same number. */
export const AMBIGUOUS_NUMBER = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

const CURRENCY = String.raw`(?:US|[RACS]|NZ|HK)?\p{Sc}|USD|EUR|GBP|CHF|JPY|kr\.?|zł|Kč`;
const DECORATED = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY})? ?([-+]?)([\d.,](?:[\d.,' ]*[\d.])?)(?:[eEdD]([-+]?\d+))? ?(${CURRENCY}|%)?(-?)$`,
  "u",
);

// Thousands come in threes, or in twos before the last three, as in India.
const digits = (mark: string, group: string): RegExp =>
  new RegExp(String.raw`^(\d*|[1-9]\d{0,2}([${group}' ])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:[${mark}](\d*))?$`);
const DIGITS = { ".": digits(".", ","), ",": digits(",", ".") };

export interface WrittenNumber {
  /** The value under each decimal mark, or NaN. */
  ".": number;
  ",": number;
  /** The currency or percent sign, or "". */
  symbol: string;
}

/** null if the text is a number under neither mark. */
export function readNumber(text: string): WrittenNumber | null {
  if (text.length > 400 || !/[\d０-９]/.test(text) || /[²³¹⁰-₉¼-¾]/.test(text)) return null;
  const tidy = text
    .normalize("NFKC")
    .replace(/[−–‒‐]/g, "-")
    .replaceAll("’", "'");
  const bracketed = /^(\p{Sc}? ?)\((.*)\)$/u.exec(tidy);
  const parts = DECORATED.exec(bracketed ? `-${bracketed[1]}${bracketed[2]}` : tidy);
  if (!parts) return null;
  const [, outerSign, before = "", innerSign, body = "", exponent = "0", after = "", trailingSign] = parts;
  const sign = `${outerSign}${innerSign}${trailingSign}`;
  const under = (mark: DecimalMark): number => {
    const [, whole, , fraction = ""] = DIGITS[mark].exec(body) ?? [];
    const value = whole === undefined ? NaN : Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}e${exponent}`);
    return Number.isFinite(value) ? value : NaN;
  };
  const number = { ".": under("."), ",": under(","), symbol: before + after };
  return Number.isNaN(number["."]) && Number.isNaN(number[","]) ? null : number;
}

export const isNumber = (cell: Cell): boolean =>
  typeof cell === "number" || PLAIN_NUMBER["."].test(cell) || readNumber(cell) !== null;

/** Text that is not a number, not even a mistyped one, and no missing value. */
export const isWord = (cell: Cell): boolean =>
  typeof cell === "string" && !/^[-+<>]?[\d.,\s]+$/.test(cell) && !isMissing(cell) && !isNumber(cell);

/** The unit in "12.5 kg", with any space before it; otherwise "". */
export function unitOf(cell: Cell): string {
  const [, amount = "", unit = ""] =
    /^(.{0,40}?\d)(\s[\p{L}°][\p{L}/²³]{0,11}|[kmcµ]?[gm]|m?[ls]|min|°[CF]?)$/u.exec(String(cell)) ?? [];
  return unit && isNumber(amount) && !isNumber(cell) ? unit : "";
}

/** One spelling for labels that look the same: composed accents, plain spaces, no invisible characters. */
export function tidyLabel(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/[\0\u200b\ufeff]/g, "")
    .replace(/[\p{Zs}]+/gu, " ")
    .normalize("NFC")
    .trim();
}
