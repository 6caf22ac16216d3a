// Runs calls of the C++ core, one at a time.
import createCore from "manyreg:core";
import { XzReadableStream } from "xz-decompress";
import { buffersIn, release } from "../../common/buffers.ts";
import type { Core, Reply, Request } from "./protocol.ts";

let core: Core | undefined;

async function unpack(packedBase64: string): Promise<Uint8Array> {
  const text = atob(packedBase64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const source = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  const reader = new XzReadableStream(source).getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

async function answer({ name, argument, wasm = "", model }: Request): Promise<Reply> {
  try {
    core ??= await createCore({ wasmBinary: await unpack(wasm), locateFile: String, printErr: () => undefined });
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
