// A file as text that is safe in a URL and in an attribute: gzip, then base64url.
import { gunzipSync, gzipSync } from "fflate";
import { checkFileSize } from "../../data/limits.ts";

/** Packing runs on the page's own thread, so it is kept to files that take a moment. */
export const MAX_PACKED_BYTES = 5 * 2 ** 20;

export async function pack(content: Blob): Promise<string> {
  const zipped = gzipSync(new Uint8Array(await content.arrayBuffer()), { mtime: 0 });
  const binary = Array.from(zipped, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** A gzip stream ends with its content's checksum and length. */
const trailer = (zipped: Uint8Array): string => zipped.subarray(-8).join();

export function unpack(text: string): Blob {
  const zipped = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  checkFileSize(new DataView(zipped.buffer).getUint32(zipped.length - 4, true));
  const bytes = gunzipSync(zipped);
  // fflate does not verify the checksum, and one changed letter could otherwise change a number silently.
  if (trailer(gzipSync(bytes, { level: 0 })) !== trailer(zipped)) throw new Error("The checksum does not match.");
  return new Blob([bytes]);
}
