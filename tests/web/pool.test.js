// A worker that dies gives an error, not a hang, and the next call works.
import { Worker } from "node:worker_threads";
import wasm from "manyreg:wasm";
import { expect, onTestFinished, test, vi } from "vitest";
import coreWorker from "../../web/engine/workers/core.worker.ts?source";
import { release, withOwnBuffers } from "../../web/common/buffers.ts";
import { Pool } from "../../web/engine/workers/pool.ts";
import { spawnWorker } from "../../web/common/spawn.ts";

const QUERY = [{ of: "exact-size", method: "f", n: 10, m: 3, r: 2, alpha: 0.05 }];

function poolOf(...sources) {
  return new Pool((events) => spawnWorker(sources.shift() ?? coreWorker, events), wasm);
}

async function expectWorking(pool) {
  expect((await pool.call("theory", QUERY, { workers: 1 }))[0]).toBeCloseTo(0.05, 12);
}

test.each([
  ["throws", "self.onmessage = () => { throw new Error('broken'); };", /broken/],
  ["exits", "self.onmessage = () => process.exit(3);", /code 3/],
  ["cannot start", "this is no script", /stopped/],
])("a worker that %s", async (_, source, message) => {
  const pool = poolOf(source);
  await expect(pool.call("theory", QUERY, { workers: 1 })).rejects.toThrow(message);
  await expectWorking(pool);
});

test("a worker that runs out of memory", async () => {
  const pool = poolOf();
  const table = { rows: 1, columns: [{ name: "y", values: { length: 3e8 } }] };
  await expect(pool.call("theory", QUERY, { workers: 1, model: { table } })).rejects.toThrow(/out of memory/);
  await expectWorking(pool);
});

test("a worker that never answers is replaced once its call is cancelled", async () => {
  const pool = poolOf("self.onmessage = () => { for (;;); };");
  const signal = AbortSignal.timeout(20);
  await expect(pool.call("theory", QUERY, { workers: 1, signal })).rejects.toMatchObject({ name: "TimeoutError" });
  await expectWorking(pool);
});

test("workers start where another package has made Node's Worker a global", async () => {
  vi.stubGlobal("Worker", Worker);
  onTestFinished(() => vi.unstubAllGlobals());
  await expectWorking(poolOf());
});

test("a message's copy is freed at once, and the caller's arrays stay whole", () => {
  const values = new Float64Array(1000).fill(7);
  const message = withOwnBuffers({ columns: [{ values }, { values }] });
  expect(message.columns[1].values).toEqual(values);
  release(message);
  expect(message.columns.map((column) => column.values.length)).toEqual([0, 0]);
  expect(values[999]).toBe(7);
});
