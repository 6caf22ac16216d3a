// Unpacks the data that a link or an embed carries: gzip, written in base64url.
import { strToU8 } from "fflate";
import { InputError } from "../common/input-error.ts";
import { gunzip } from "./compressed/gzip.ts";
import { MAX_SHARED_BYTES } from "./limits.ts";

function refuseSize(): never {
  const message = `The data that came with this link or page unpacks to over ${MAX_SHARED_BYTES / 2 ** 20} MB, the limit for sharing. Ask for the data file itself.`;
  throw new InputError("file-too-large", message, { field: "data" });
}

/** Stops at the limit, whatever size the stream declares. */
export function unpack(text: string): ArrayBuffer {
  try {
    const zipped = strToU8(atob(text.replaceAll("-", "+").replaceAll("_", "/")), true);
    const bytes = gunzip(zipped, MAX_SHARED_BYTES) ?? refuseSize();
    if (bytes.length > 0) return bytes.slice().buffer;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  const message = "The data that came with this link or page is damaged. Copy it again from where it came.";
  throw new InputError("damaged-link", message, { field: "data" });
}
