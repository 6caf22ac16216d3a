// Text as R reads it. A name or a label can never become code.
import type { Column } from "../../data/table.ts";

function escape(text: string, quote: string): string {
  return text.replace(/[\\"`]|\p{Cc}/gu, (char) => {
    if (char === "\\" || char === quote) return `\\${char}`;
    return char < " " || char === "\x7f" ? `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}` : char;
  });
}

export const rString = (text: string): string => `"${escape(text, '"')}"`;

const RESERVED = /^(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?)$/;
const rName = (name: string): string =>
  /^[a-zA-Z][\w.]*$/.test(name) && !RESERVED.test(name) ? name : `\`${escape(name, "`")}\``;

export function rValue(value: string | number | null): string {
  if (typeof value === "string") return rString(value);
  return value === null || Number.isNaN(value) ? "NA" : String(value).replace("Infinity", "Inf");
}

/** In lines of about 100 characters: R's console cuts very long ones. */
export function rVector(values: ArrayLike<string | number | null>, indent = "  "): string {
  const lines = [""];
  for (const item of Array.from(values, rValue)) {
    if (lines.at(-1)!.length + item.length > 100) lines.push("");
    lines[lines.length - 1] += `${item}, `;
  }
  return `c(${lines
    .map((line) => line.trimEnd())
    .join(`\n${indent}`)
    .replace(/,$/, "")})`;
}

const TOKEN =
  /`((?:\\[`\\]|[^`])*)`|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|(factor|log|log2|log10|exp|sqrt|abs|I|poly|lag)\s*\(|([^\s`~+\-*/^:(),−–×∼]+)/g;

/** The model language also takes what word processors put in place of an operator. */
const plainOperators = (text: string): string =>
  text.replace(/[−–]/g, "-").replaceAll("×", "*").replaceAll("∼", "~").replace(/\s+/g, " ");

export interface RFormula {
  text: string;
  /** The columns that it reads, in the table's order, and the functions that it calls. */
  columns: Column[];
  functions: Set<string>;
}

/** The model language is R's, so only the names need rewriting. */
export function rFormula(model: string, columns: Column[]): RFormula {
  const names = new Set<string>();
  const functions = new Set<string>();
  let dot = false;
  let [text, end] = ["", 0];
  for (const match of model.matchAll(TOKEN)) {
    const [token, quoted, called, bare] = match;
    const name = quoted?.replace(/\\([`\\])/g, "$1") ?? (bare === "." ? undefined : bare);
    if (called) functions.add(called);
    if (name !== undefined) names.add(name);
    dot ||= bare === ".";
    text += plainOperators(model.slice(end, match.index)) + (name === undefined ? plainOperators(token) : rName(name));
    end = match.index + token.length;
  }
  text = (text + plainOperators(model.slice(end))).trim();
  return { text, functions, columns: columns.filter(({ name, rowLabels }) => names.has(name) || (dot && !rowLabels)) };
}
