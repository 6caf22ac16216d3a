// Models and expressions as R reads them. The language is R's, so only single words and symbols are rewritten.
import { rName, rString } from "./r-syntax.ts";

export interface Token {
  kind: "name" | "function" | "text" | "symbol";
  text: string;
}

const FUNCTIONS = new Set(
  `I log log2 log10 log1p exp sqrt asinh abs floor ceiling round pmin pmax mean median sd min max scale is.na ifelse
  factor as.factor relevel cut as.numeric lag lead diff poly offset c
  sum count quantile paste paste0 year quarter month dmy mdy att event`.split(/\s+/),
);
const CONSTANTS = /^(TRUE|FALSE|NA|Inf)$/;

/** Other ways to type an operator, most of them a word processor's. */
const PLAIN: Record<string, string> = {
  "−": "-",
  "–": "-",
  "×": "*",
  "∼": "~",
  "≠": "!=",
  "≤": "<=",
  "≥": ">=",
  "**": "^",
  "&&": "&",
  "||": "|",
};

const enclosed = (opening: string, closing: string): string =>
  String.raw`${opening}(?:\\[\\${closing}]|[^${closing}])*${closing}`;
const TOKEN = new RegExp(
  [
    `(?<quotedName>${enclosed("`", "`")})`,
    `(?<text>${[enclosed('"', '"'), enclosed("'", "'"), enclosed("“", "”"), enclosed("‘", "’")].join("|")})`,
    String.raw`(?<symbol>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[=!<>]=|\*\*|&&|\|\||%(?:in|/)?%|[~+\-*/^:(),=<>&|!−–×∼≠≤≥])`,
    String.raw`(?<word>(?:[\w.]|[^\0-\x7f−–×∼\xa0\u202f\ufeff])+)`,
  ].join("|"),
  "g",
);

const unquoted = (text: string): string =>
  text.slice(1, -1).replace(new RegExp(String.raw`\\([\\${text.at(-1)!}])`, "g"), "$1");

/** `isKnown` says whether the data or a new variable has a name. Whatever is no token is left out. */
export function tokensOf(source: string, isKnown: (name: string) => boolean): Token[] {
  const tokens = Array.from(source.matchAll(TOKEN), ({ groups }): Token => {
    const { quotedName, text, symbol, word } = groups!;
    if (text !== undefined) return { kind: "text", text: unquoted(text) };
    if (symbol !== undefined) return { kind: "symbol", text: PLAIN[symbol] ?? symbol };
    const name = word ?? unquoted(quotedName!);
    return { kind: word === "." || (CONSTANTS.test(name) && !isKnown(name)) ? "symbol" : "name", text: name };
  });
  tokens.forEach((token, at) => {
    if (token.kind !== "name" || !isSymbol(tokens[at + 1], "(")) return;
    if (!FUNCTIONS.has(token.text)) throw new TypeError(`There is no function ${token.text}.`);
    token.kind = "function";
  });
  return tokens;
}

export const isSymbol = (token: Token | undefined, ...symbols: string[]): boolean =>
  token?.kind === "symbol" && symbols.includes(token.text);

export const namesIn = (tokens: Token[]): string[] => tokens.flatMap(({ kind, text }) => (kind === "name" ? text : []));

/** The runs between the separators that lie outside brackets. */
export function splitAt(tokens: Token[], ...separators: string[]): Token[][] {
  const runs: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(isSymbol(token, "(")) - Number(isSymbol(token, ")"));
    if (depth === 0 && isSymbol(token, ...separators)) runs.push([]);
    else runs.at(-1)!.push(token);
  }
  return runs;
}

const isOperator = (token: Token | undefined): boolean => token?.kind === "symbol" && !/^[\w.)]/.test(token.text);

/** Operators get spaces around them, since to R `x<-1` is an assignment. */
export function rCode(tokens: Token[]): string {
  const pieces = tokens.map((token, at) => {
    const { kind, text } = token;
    if (kind !== "symbol") return kind === "text" ? rString(text) : rName(text);
    if (text === ",") return ", ";
    const isSign = at === 0 || isOperator(tokens[at - 1]);
    return isOperator(token) && !isSign && !isSymbol(token, "(", ":", "^") ? ` ${text} ` : text;
  });
  return pieces.join("");
}
