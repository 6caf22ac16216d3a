// A file as text that is safe in a URL and in an attribute: gzip, then base64url. The reader's worker unpacks it.
import { gzipSync } from "fflate";

export async function pack(content: Blob): Promise<string> {
  const zipped = gzipSync(new Uint8Array(await content.arrayBuffer()), { mtime: 0 });
  const binary = Array.from(zipped, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
