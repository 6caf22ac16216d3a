// Runs calls of the C++ core, one at a time.
import { gunzipSync } from "fflate";
import createCore from "manyreg:core";
import { buffersIn, release } from "../common/buffers.ts";
import type { Core, Reply, Request } from "./protocol.ts";

let core: Core | undefined;

function unpack(gzippedBase64: string): Uint8Array {
  const text = atob(gzippedBase64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return gunzipSync(bytes);
}

async function answer({ name, argument, wasm = "", model }: Request): Promise<Reply> {
  try {
    core ??= await createCore({ wasmBinary: unpack(wasm), locateFile: String, printErr: () => undefined });
    const loaded = model && core.call("fit", model);
    return loaded && !("value" in loaded) ? loaded : core.call(name, argument);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return { failure: /memory|allocation|abort\(|aborted\(\)/i.test(cause) ? "it ran out of memory" : cause };
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  const reply = await answer(data);
  release(data);
  self.postMessage(reply, { transfer: buffersIn(reply) }); // the core copied each array out of its own memory
};
