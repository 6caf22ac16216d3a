// Unpacks the data that a link or an embed carries: gzip, written in base64url.
import { Gunzip, gzipSync, strToU8 } from "fflate";
import { InputError } from "../common/input-error.ts";
import { MAX_SHARED_BYTES } from "./limits.ts";

/** A piece unpacks to at most about 1,000 times its size. */
const PIECE_BYTES = 4096;

/** A gzip stream ends with its content's checksum and length. */
const trailer = (zipped: Uint8Array): string => zipped.subarray(-8).join();

function refuseSize(): never {
  const message = `The data that came with this link or page unpacks to over ${MAX_SHARED_BYTES / 2 ** 20} MB, the limit for sharing. Ask for the data file itself.`;
  throw new InputError("file-too-large", message, { field: "data" });
}

/** Stops at the limit, whatever size the stream declares. */
export function unpack(text: string): ArrayBuffer {
  const bytes = new Uint8Array(MAX_SHARED_BYTES);
  let size = 0;
  const stream = new Gunzip((piece) => {
    if (size + piece.length > bytes.length) refuseSize();
    bytes.set(piece, size);
    size += piece.length;
  });
  try {
    const zipped = strToU8(atob(text.replaceAll("-", "+").replaceAll("_", "/")), true);
    for (let at = 0; at < zipped.length; at += PIECE_BYTES)
      stream.push(zipped.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= zipped.length);
    // fflate does not verify the checksum, and one changed letter could otherwise change a number silently.
    if (size > 0 && trailer(gzipSync(bytes.subarray(0, size), { level: 0 })) === trailer(zipped))
      return bytes.buffer.slice(0, size);
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  const message = "The data that came with this link or page is damaged. Copy it again from where it came.";
  throw new InputError("damaged-link", message, { field: "data" });
}
