import fc from "fast-check";
import { expect, test } from "vitest";
import { readFragment, writeFragment } from "../../web/app/setup/link.ts";
import { pack } from "../../web/app/setup/packing.ts";
import { readParameters, writeAnalysis } from "../../web/app/setup/parameters.ts";
import { unpackShared } from "../../web/data/read-table.ts";
import { unpack } from "../../web/data/unpack.ts";

const text = fc.string({ unit: "grapheme" });
const analyses = fc.record({
  data: fc.constantFrom(
    { kind: "example", id: "macro" },
    { kind: "url", url: "https://example.org/a%20b.csv?x=1&y=2" },
  ),
  reading: fc.constantFrom({}, { separator: "\t", types: { "a&b": "text" } }),
  spec: fc.record(
    {
      model: text,
      hypothesis: text,
      tests: fc.constantFrom([], ["f", "lr"], ["f", { method: "wild", weights: "webb", imposeNull: false }]),
      intervals: fc.array(fc.record({ of: text, method: fc.constant("robust") }), { minLength: 1 }),
      alpha: fc.double({ min: 1e-9, max: 1, noNaN: true }),
      seed: fc.nat(),
      clusterBy: fc.oneof(text, fc.tuple(text, text)),
      errorLags: fc.nat(),
      variables: fc.dictionary(text, text, { noNullPrototype: true }),
      subset: text,
      estimator: fc.constantFrom("2sls", "liml", "centred"),
      dismiss: fc.constantFrom(["staggered"], ["staggered", "serial-rows"]),
      panel: fc.oneof(fc.record({ unit: text }), fc.record({ time: text }), fc.record({ unit: text, time: text })),
      standardErrors: fc.constantFrom({ method: "classical" }, { method: "robust", hc: 2, reference: "satterthwaite" }),
    },
    { requiredKeys: ["model", "hypothesis"] },
  ),
});

test("a link gives back the analysis that was written into it", () => {
  const roundTrip = (analysis) => {
    const { data, reading, spec } = readParameters(readFragment(writeFragment(writeAnalysis(analysis))));
    expect({ data, reading, spec }).toEqual(analysis);
  };
  fc.assert(fc.property(analyses, roundTrip), { seed: 1 });
});

test("in version 1 a cluster's name may hold a comma, and an interval without a method is classical", () => {
  const written = { model: "y ~ x", "cluster-by": "a,b", intervals: '[{"of":"x"}]' };
  expect(readParameters({ ...written, v: "1" }).spec).toMatchObject({
    clusterBy: "a,b",
    intervals: [{ method: "classical" }],
  });
  expect(readParameters({ ...written, v: "2" }).spec.intervals).toEqual([{ of: "x" }]);
});

test("a link cut at any place is refused", () => {
  const link = writeFragment({ example: "grunfeld", model: "invest ~ value", hypothesis: "value = 0.125" });
  for (let length = 0; length < link.length; length++)
    expect(() => readFragment(link.slice(0, length))).toThrow(/damaged/);
});

test("packed data with one letter changed is refused, or is the same data", async () => {
  const csv = "y,x\n1.5,2\n2.5,3\n4.25,5\n";
  const packed = await pack(new Blob([csv]));
  const outcomes = new Set([await (await unpackShared(packed)).text()]);
  for (let at = 0; at < packed.length; at++) {
    const changed = packed.slice(0, at) + (packed[at] === "A" ? "B" : "A") + packed.slice(at + 1);
    outcomes.add(await (async () => Buffer.from(unpack(changed)).toString())().catch(() => "refused"));
  }
  expect([...outcomes]).toEqual([csv, "refused"]);
});

test("packed data unpacks only to the size that sharing allows, whatever size it declares", async () => {
  const LIMIT = 5 * 2 ** 20;
  const packedZeros = (size) => pack(new Blob([new Uint8Array(size)]));
  expect((await unpackShared(await packedZeros(LIMIT))).size).toBe(LIMIT);
  const lying = Buffer.from(await packedZeros(LIMIT + 1), "base64url");
  lying.writeUInt32LE(10, lying.length - 4);
  await expect(unpackShared(lying.toString("base64url"))).rejects.toThrow(/over 5 MB, the limit for sharing/);
});

test.each(["", "AAAA", "not base64!"])("%j is refused as packed data", (text) =>
  expect(() => unpack(text)).toThrow(/damaged/),
);

test.each([
  [{ src: "javascript:alert(1)" }, /“src” must be an address/],
  [{ example: "constructor" }, /“example” must be one of/],
  [{ tests: "f, t-test" }, /“tests” must be a list of f, wald/],
  [{ reading: '{"separator":"x"}' }, /“reading”.*a comma, a semicolon/],
  [{ variables: '["x"]' }, /“variables” must be JSON such as/],
  [{ "standard-errors": "hc1" }, /“standard-errors” must be classical, robust/],
  [{ kept: '[{"model":"y ~ x","weights":"w"}]' }, /“kept” must be.*no option “weights”/],
  [{ estimator: "gmm" }, /“estimator” must be 2sls/],
  [{ v: "4" }, /newer version/],
])("%j is refused by name", (parameters, message) => {
  expect(() => readParameters(parameters)).toThrow(message);
});
