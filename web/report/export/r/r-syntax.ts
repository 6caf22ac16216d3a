// Text as R reads it. A name or a label can never become code.

function escape(text: string, quote: string): string {
  return text.replace(/[\\"`]|\p{Cc}/gu, (char) => {
    if (char === "\\" || char === quote) return `\\${char}`;
    return char < " " || char === "\x7f" ? `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}` : char;
  });
}

export const rString = (text: string): string => `"${escape(text, '"')}"`;

export const rColumn = (name: string): string => `data[[${rString(name)}]]`;

const RESERVED = /^(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?)$/;
export const rName = (name: string): string =>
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
