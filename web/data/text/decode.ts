// Bytes to text.
import { InputError } from "../../common/input-error.ts";
import type { Note } from "../../common/note.ts";

export interface Decoded {
  text: string;
  encoding: string | null;
  notes: Note[];
}

const UTF_8 = new TextDecoder();
const WESTERN = new TextDecoder("windows-1252");

/** Streaming, because Node's one-call path reads Windows-1252 as Latin-1 and so loses the euro sign. */
function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  if (decoder.encoding === "utf-8") return decoder.decode(bytes);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function strictDecoder(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    const message = `"${label}" is not a known encoding. Use a name such as utf-8, utf-16le or windows-1252.`;
    throw new InputError("invalid-option", message, { field: "encoding" });
  }
}

function decodeAs(decoder: TextDecoder, bytes: Uint8Array): Decoded {
  try {
    return { text: decodeWith(decoder, bytes), encoding: decoder.encoding, notes: [] };
  } catch {
    const message = `The file is not valid ${decoder.encoding} text. Choose another encoding, or save it as UTF-8.`;
    throw new InputError("wrong-encoding", message, { field: "encoding" });
  }
}

/** By its byte-order mark, or else by the zero bytes that digits and separators have on one side. */
export function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 2000);
  const [even = 0, odd = 0] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < start.length / 4 || Math.min(even, odd) >= start.length / 40) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Windows-1252, except for runs of bytes that are valid UTF-8, as in a file that was edited in both. */
function decodeLegacy(bytes: Uint8Array): Decoded {
  let example: string | undefined;
  const western = decodeWith(WESTERN, bytes);
  const text = western.replace(/[\u0080-\uffff]+/g, (run, at: number) => {
    const asUtf8 = UTF_8.decode(bytes.subarray(at, at + run.length));
    if (!asUtf8.includes("\ufffd")) return asUtf8;
    const before = /[a-z]*$/i.exec(western.slice(Math.max(0, at - 12), at))?.[0] ?? "";
    example ??= before + (/^[^\s,;|"]{1,16}/.exec(western.slice(at, at + 16))?.[0] ?? run);
    return run;
  });
  const message = `The file is not UTF-8, so the encoding was taken to be Windows-1252. If "${example}" looks wrong, choose another encoding.`;
  return { text, encoding: "windows-1252", notes: [{ code: "encoding-assumed", message }] };
}

export function decode(bytes: Uint8Array, encoding: string | undefined): Decoded {
  const known = encoding ?? utf16Order(bytes);
  if (known !== null) return decodeAs(strictDecoder(known), bytes);
  try {
    return decodeAs(strictDecoder("utf-8"), bytes);
  } catch {
    return decodeLegacy(bytes);
  }
}

export type DecodeText = (bytes: Uint8Array) => string;

/**
 * For a file of many short texts. `outcome` says what was assumed so far. If the file `isUnicode`, a field that ends
 * within a letter was cut to fit, and is no sign of another encoding.
 */
export function fieldDecoder(
  encoding: string | undefined,
  isUnicode: boolean,
): { decode: DecodeText; outcome: () => Omit<Decoded, "text"> } {
  const chosen = encoding === undefined ? undefined : strictDecoder(encoding);
  let assumed: Decoded | undefined;
  const decodeField = (bytes: Uint8Array): string => {
    if (chosen) return decodeAs(chosen, bytes).text;
    const text = UTF_8.decode(bytes);
    if (!text.includes("\ufffd")) return text;
    if (isUnicode && /^[^\ufffd]*\ufffd$/.test(text) && bytes.length > text.length) return text.slice(0, -1);
    const legacy = decodeLegacy(bytes);
    assumed ??= legacy;
    return legacy.text;
  };
  return { decode: decodeField, outcome: () => assumed ?? { encoding: chosen?.encoding ?? "utf-8", notes: [] } };
}
