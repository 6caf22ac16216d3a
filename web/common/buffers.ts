// The large arrays in a message. Left to the garbage collector, their copies pile up in every thread.

const LARGE_BYTES = 4096;

const isLarge = (value: unknown): value is Float64Array => ArrayBuffer.isView(value) && value.byteLength > LARGE_BYTES;
const isContainer = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !ArrayBuffer.isView(value);

export function buffersIn(value: unknown, found: ArrayBuffer[] = []): ArrayBuffer[] {
  if (isLarge(value)) found.push(value.buffer as ArrayBuffer);
  if (isContainer(value)) for (const part of Object.values(value)) buffersIn(part, found);
  return found;
}

/** A copy whose large arrays are its own, to be handed over. Posting them instead would copy them twice. */
export function withOwnBuffers<T>(value: T): T {
  if (isLarge(value)) return value.slice() as T;
  if (Array.isArray(value)) return value.map(withOwnBuffers) as T;
  if (!isContainer(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withOwnBuffers(part)])) as T;
}

/** Frees the large arrays now, by handing them to a port that is closed. */
export function release(value: unknown): void {
  const buffers = buffersIn(value);
  if (buffers.length === 0) return;
  const { port1, port2 } = new MessageChannel();
  port2.close();
  port1.postMessage(null, buffers);
  port1.close();
}
