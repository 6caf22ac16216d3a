// What one cell can mean: a number under either decimal mark, a missing value, a truth value or a label.

/** A workbook's numbers arrive as numbers. Everything else is text, already trimmed. */
export type Cell = string | number;
export type DecimalMark = "." | ",";

const MISSING = /^(|na|n\/a|#n\/a|#na|<na>|-?nan|null|\.{1,3}|\\n)$/i;
/**
 * These stand for a gap among numbers, but can be real labels among words. Spreadsheets translate their errors,
 * and statistical offices say why a value is lacking, as in ": c", "[x]" and "(D)".
 */
const MISSING_NUMBER =
  /^(none|nil|missing|n\.a\.?|\?|:( ?@?[a-z]{1,3})?|\[[a-z]\]|\((na|[dlsxz])\)|-{1,2}|[–—…]|\.[a-z]|#[¡¿]?[\p{L}/0]+[!?]|#(nv|n\/[bd]|н\/д))$/iu;

export const isMissingLabel = (text: string): boolean => MISSING.test(text);
export const isMissing = (cell: Cell): boolean =>
  typeof cell === "string" && (MISSING.test(cell) || MISSING_NUMBER.test(cell));

/** 1, 0, or NaN for anything else. */
export function readTruth(text: string): number {
  if (/^true$/i.test(text)) return 1;
  return /^false$/i.test(text) ? 0 : NaN;
}

const PLAIN_NUMBER = {
  ".": /^-?\d{1,99}(\.\d+)?([eE][-+]?\d{1,2})?$/,
  ",": /^-?\d{1,99}(,\d+)?([eE][-+]?\d{1,2})?$/,
};
/** Up to this many digits, both the digits and the power of ten are exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const ZERO = "0".charCodeAt(0);

/** A number with nothing to strip, which is nearly every cell of a large file; otherwise NaN. */
export function readPlain(text: string, mark: DecimalMark): number {
  const start = text[0] === "-" ? 1 : 0;
  let at = start;
  let digits = 0;
  let scale = 0; // until the mark
  for (; at < text.length && text.length <= EXACT_DIGITS; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      scale *= 10;
    } else if (scale === 0 && at > start && text[at] === mark) scale = 1;
    else break;
  }
  if (at === text.length && at > start) return (start ? -digits : digits) / (scale || 1);
  return PLAIN_NUMBER[mark].test(text) ? Number(mark === "." ? text : text.replace(",", ".")) : NaN;
}

/** "1,234" and "1.234" are numbers under both marks, and not the same number. */
export const AMBIGUOUS_NUMBER = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

const CURRENCY = String.raw`(?:US|[RACS]|NZ|HK)?\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|kr\.?|Rs\.?|zł|Kč`;
const DECORATED = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY})? ?([-+]?)([\d.,](?:[\d.,' ]*[\d.])?)(?:[eEdD]([-+]?\d+))? ?(${CURRENCY}|[%‰])?(-?)$`,
  "u",
);

// Thousands come in threes, or in twos before the last three, as in India.
const digitsPattern = (mark: string, group: string): RegExp =>
  new RegExp(String.raw`^(\d*|[1-9]\d{0,2}([${group}' ])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:[${mark}](\d*))?$`);
const DIGITS = { ".": digitsPattern(".", ","), ",": digitsPattern(",", ".") };

export interface WrittenNumber {
  /** The value under each decimal mark, or NaN. */
  ".": number;
  ",": number;
  /** The currency or percent sign, or "". */
  symbol: string;
}

/** Zero-width spaces, and the marks of writing direction that come with text copied from a page. */
const INVISIBLE = /[\0\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;

function usualSpelling(text: string): string {
  return text
    .replace(INVISIBLE, "")
    .replace(/^="(.*)"$|^'/, "$1") // the two ways to keep a spreadsheet from formatting a cell
    .normalize("NFKC")
    .replace(/[−–‒‐]/g, "-")
    .replaceAll("’", "'")
    .replace(/ ?[×x·] ?10\^/, "e")
    .replace(/(?<=\d)[.,]--?(?= |$)/, "") // a whole amount, as in 12,- €
    .replace(/ +/g, " ");
}

/** null if the text is a number under neither mark. */
export function readNumber(text: string): WrittenNumber | null {
  if (/^\p{Sc} *-$/u.test(text)) return { ".": 0, ",": 0, symbol: text[0]! }; // zero, in the accounting format
  if (text.length > 400 || !/[\d０-９]/.test(text) || /[²³¹⁰-₉¼-¾]/.test(text)) return null;
  const tidy = usualSpelling(text);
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
  typeof cell === "number" || !Number.isNaN(readPlain(cell, ".")) || readNumber(cell) !== null;

/** Text that is not a number, not even a mistyped one, and no missing value. */
export const isWord = (cell: Cell): boolean =>
  typeof cell === "string" && !/^[-+<>]?[\d.,\s]+$/.test(cell) && !isMissing(cell) && !isNumber(cell);

/** The unit in "12.5 kg", with any space before it; otherwise "". */
export function unitOf(cell: Cell): string {
  const [, amount = "", unit = ""] =
    /^(.{0,40}?\d)(\s[\p{L}°][\p{L}/²³]{0,11}|[kmcµ]?[gm]|m?[ls]|min|°[CF]?)$/u.exec(String(cell)) ?? [];
  return unit && isNumber(amount) && !isNumber(cell) ? unit : "";
}

/** Eurostat's letters, such as p for provisional; a letter in brackets; or a mark that points to a footnote. */
const FLAGGED =
  /^(.{0,40}?\d)( @?[bcdefinprsuz]{1,3}| [ADEPR]|(?<=[.,]\d+)[eprEPR]| ?[[(][a-zA-Z]{1,2}[\])]| ?(?:\*{1,3}|[†‡ᵉᵖʳ]))$/;
/** Units and multiples that are spelt with the letters of flags. */
const NOT_A_FLAG = /^ (bn|cr|dr|in|cc|pcs?|sec|psi|ppb|bps?|[nr]d)$/;

/** "90.1 p" as its number and its flag; null for any other cell. */
export function splitFlag(cell: Cell): { amount: string; flag: string } | null {
  const [, amount, flag = ""] = FLAGGED.exec(String(cell)) ?? [];
  return amount !== undefined && !NOT_A_FLAG.test(flag) && isNumber(amount) ? { amount, flag: flag.trim() } : null;
}

/** One spelling for labels that look the same: composed accents, plain spaces, no invisible characters. */
export function tidyLabel(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(INVISIBLE, "")
    .replace(/[\p{Zs}]+/gu, " ")
    .normalize("NFC")
    .trim();
}
