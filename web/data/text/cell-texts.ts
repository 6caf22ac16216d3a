// The text of cells that are known by their bytes. Labels repeat, so the latest ones are remembered by a hash.

const SLOTS = 2 ** 16;
/** Below this length, a decoder takes longer to start than to finish. */
const SHORT_BYTES = 12;

/** The bytes need the reader that takes the whole file as text: they are not UTF-8, or hold a fault to be named. */
export class NeedsWholeText extends Error {}

const UTF_8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function utf8Text(bytes: Uint8Array, from: number, end: number): string {
  if (end - from <= SHORT_BYTES) {
    let text = "";
    let at = from;
    while (at < end && bytes[at]! < 0x80) text += String.fromCharCode(bytes[at++]!);
    if (at === end) return text;
  }
  try {
    return UTF_8.decode(bytes.subarray(from, end));
  } catch {
    throw new NeedsWholeText();
  }
}

/** Each slot holds where one spelling was met, and in which column. A new spelling takes the place of the old. */
class RecentSpellings {
  /** The slot of the latest call. */
  slot = 0;
  private readonly entries = new Int32Array(3 * SLOTS).fill(-1);

  constructor(private readonly bytes: Uint8Array) {}

  /** Whether it was not there yet. */
  add(from: number, end: number, column: number): boolean {
    const { bytes, entries } = this;
    let hash = Math.imul(column + 1, 0x9e3779b1);
    for (let at = from; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193); // FNV-1a
    this.slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
    const entry = 3 * this.slot;
    if (entries[entry] === column && entries[entry + 1] === end - from) {
      const distance = entries[entry + 2]! - from;
      let at = from;
      while (at < end && bytes[at] === bytes[at + distance]) at++;
      if (at === end) return false;
    }
    entries[entry] = column;
    entries[entry + 1] = end - from;
    entries[entry + 2] = from;
    return true;
  }
}

export class CellTexts {
  private readonly decoded: RecentSpellings;
  private readonly asked: RecentSpellings;
  private readonly texts = new Array<string>(SLOTS).fill("");

  constructor(
    private readonly bytes: Uint8Array,
    private readonly quote: number,
  ) {
    this.decoded = new RecentSpellings(bytes);
    this.asked = new RecentSpellings(bytes);
  }

  between(from: number, end: number): string {
    const { bytes, decoded, texts } = this;
    if (decoded.add(from, end, 0)) {
      const text = utf8Text(bytes, from, end).trim();
      texts[decoded.slot] = bytes[from] === this.quote ? text.slice(1, -1).trim() : text;
    }
    return texts[decoded.slot]!;
  }

  mayBeNew(from: number, end: number, column: number): boolean {
    return this.asked.add(from, end, column);
  }
}
