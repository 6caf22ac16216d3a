// A model's names as a paper prints them.

const QUOTED_NAME = String.raw`\x60((?:\\.|[^\x60\\])+)\x60`;
const QUOTED_TEXT = String.raw`"(?:\\.|[^"\\])*"`;
/** It ends at the bracket that ends its part of the name. */
const LEVEL = String.raw`\[.*?\](?=:|$)`;

const NAME_OR_LABEL = new RegExp(`${QUOTED_NAME}|${QUOTED_TEXT}|${LEVEL}`, "gs");
const PIECE = new RegExp(`${NAME_OR_LABEL.source}|.`, "gs");

/** Backticks are only for typing a name. Those within a level or a quoted text are its own. */
export const withoutBackticks = (text: string): string =>
  text.replace(NAME_OR_LABEL, (whole, name?: string) => name?.replace(/\\([\\`])/g, "$1") ?? whole);

/** What an interaction joins. The colon in lag(x, 1:4) or t[10:30] joins nothing. */
export function partsOf(name: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [piece] of name.matchAll(PIECE)) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (piece === ":" && depth === 0) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts;
}
