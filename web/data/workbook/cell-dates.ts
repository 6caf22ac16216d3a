// A workbook stores a date as a count of days, and only the cell's number format says that it is one.
import { DAY_MS, isoDate } from "../columns/dates.ts";
import { attributeNamed, Tags } from "./xml.ts";

export interface DateFormat {
  /** A "time" shows no day. A "duration" counts hours past 24. */
  kind: "date" | "time" | "duration";
  showsMilliseconds: boolean;
}

const FORMAT_ID = attributeNamed("numFmtId");
const FORMAT_CODE = attributeNamed("formatCode");

/** A code like the one that the standard (ECMA-376, 18.8.30) gives this number, which a file need not spell out. */
function builtInCode(id: number): string {
  const within = (...ranges: [number, number][]): boolean => ranges.some(([from, to]) => id >= from && id <= to);
  if (id === 46 || id === 79) return "[h]";
  if (id === 47 || id === 80) return "s.0";
  if (within([18, 21], [32, 35], [45, 45], [75, 76], [78, 78])) return "h";
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? "d" : "";
}

function dateFormatOf(code: string): DateFormat | undefined {
  // Without literal text, padding, colours and locales, the letters that remain are parts of a date.
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|AM\/PM/gi, "");
  if (!/[ymdhs]/i.test(letters) || /[#?]|^\W*0|general|standard/i.test(letters)) return undefined;
  const isTime = /[hs]/i.test(letters) && !/[yd]/i.test(letters);
  const kind = letters.includes("[") ? "duration" : isTime ? "time" : "date";
  return { kind, showsMilliseconds: /s\]?[.,]0/i.test(letters) };
}

/** For each style that a cell can name, its format if that is a date's. */
export function readDateFormats(stylesXml: string): (DateFormat | undefined)[] {
  const tags = new Tags(stylesXml);
  const codes = new Map<number, string>();
  const formats: (DateFormat | undefined)[] = [];
  while (tags.next() && tags.name !== "cellXfs")
    if (tags.name === "numFmt") codes.set(Number(tags.attribute(FORMAT_ID)), tags.attribute(FORMAT_CODE) ?? "");
  while (tags.next() && tags.name !== "/cellXfs") {
    if (tags.name !== "xf") continue;
    const id = Number(tags.attribute(FORMAT_ID));
    formats.push(dateFormatOf(codes.get(id) ?? builtInCode(id)));
  }
  return formats;
}

/** The same text in every time zone. A number that can be no date stays a number. */
export function showSerialDate(days: number, format: DateFormat, from1904: boolean): string | number {
  // A fraction of a day is seldom exact: 07:00 is stored as a little less.
  const step = format.showsMilliseconds ? 1 : 1000;
  const milliseconds = Math.round((days * DAY_MS) / step) * step;
  if (!(milliseconds >= 0)) return days;
  if (format.kind === "duration" || (format.kind === "time" && milliseconds < DAY_MS)) {
    const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
    return hours + new Date(milliseconds % DAY_MS).toISOString().slice(13, step === 1 ? 23 : 19);
  }
  // Day 60 is 29 February 1900, which never was, so the days before it start one later.
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days >= 1 && days < 60 ? 31 : 30);
  return isoDate(start + milliseconds)?.replace(" ", "T") ?? days;
}
