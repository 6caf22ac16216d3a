export interface Completion {
  /** Where the word under the caret begins. */
  start: number;
  matches: string[];
}

const MOST_MATCHES = 8;

/** The name being typed: inside an open backtick, a coefficient with its level, or a plain word. */
function wordBefore(text: string): string {
  const open = text.replace(/`(?:\\.|[^`])*`/g, (quoted) => " ".repeat(quoted.length)).indexOf("`");
  if (open >= 0) return text.slice(open);
  return /(?:[\p{L}\p{N}_.]+(?:\([^()]*\))?\[[^\]]*|[\p{L}_][\p{L}\p{N}_.]*)$/u.exec(text.slice(-200))?.[0] ?? "";
}

/** Names that begin with the word before the caret, then those that contain it. */
export function complete(text: string, caret: number, names: readonly string[]): Completion | undefined {
  const word = wordBefore(text.slice(0, caret));
  const fold = (name: string): string => name.replaceAll("`", "").toLowerCase();
  const sought = fold(word);
  if (word === "" || /^[\p{L}\p{N}_]/u.test(text.slice(caret))) return undefined;
  const ranks: [exact: string[], beginning: string[], containing: string[]] = [[], [], []];
  for (const name of names) {
    const place = fold(name).indexOf(sought);
    if (place >= 0) ranks[name === word ? 0 : place === 0 ? 1 : 2].push(name);
  }
  const matches = ranks.flatMap((rank) => rank.slice(0, MOST_MATCHES)).slice(0, MOST_MATCHES);
  if (matches.length === 0 || (matches.length === 1 && matches[0] === word)) return undefined;
  return { start: caret - word.length, matches };
}
