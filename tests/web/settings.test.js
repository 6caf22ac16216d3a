import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readSettings, writeSettings } from "../../web/report/settings.ts";
import { inputError, thrownBy } from "./read-helpers.js";

// Users keep these files, so this one must stay readable as it is.
const STORED = readFileSync(new URL("samples/settings-v1.json", import.meta.url), "utf8");
const { spec, read } = JSON.parse(STORED);
const changed = (changes) => JSON.stringify({ ...JSON.parse(STORED), ...changes });

test("a stored file of version 1 is read, and written again as version 3", () => {
  expect(readSettings(`\ufeff${STORED}`)).toEqual({ spec, reading: read });
  expect(JSON.parse(writeSettings(readSettings(STORED)))).toEqual({ ...JSON.parse(STORED), version: 3 });
});

test("an interval of version 1 stays classical with clusters, where the default is now robust", () => {
  const clustered = { ...spec, clusterBy: "firm", intervals: [{ of: "value" }] };
  expect(readSettings(changed({ spec: clustered })).spec.intervals).toEqual([{ of: "value", method: "classical" }]);
  expect(readSettings(changed({ spec: clustered, version: 2 })).spec.intervals).toEqual([{ of: "value" }]);
});

test.each([2, 3])("a stored file of version %i is read, and written again whole", (version) => {
  const stored = readFileSync(new URL(`samples/settings-v${version}.json`, import.meta.url), "utf8");
  expect(JSON.parse(writeSettings(readSettings(stored)))).toEqual({ ...JSON.parse(stored), version: 3 });
});

test("a regression can be written bare, without a hypothesis", () => {
  const standardErrors = { method: "robust", hc: 1 };
  expect(readSettings(JSON.stringify({ model: "y ~ x", standardErrors }))).toEqual({
    spec: { model: "y ~ x", hypothesis: "" },
    standardErrors,
  });
});

test("an experiment makes the round trip, and either kind can be written bare", () => {
  const experiment = { n: 20, m: 5, r: 2, tests: ["f"], samples: 100 };
  expect(readSettings(writeSettings({ experiment }))).toEqual({ experiment });
  expect(readSettings(JSON.stringify(experiment))).toEqual({ experiment });
  expect(readSettings(JSON.stringify(spec))).toEqual({ spec });
});

test.each([
  ["cut short", STORED.slice(0, 80), "damaged-settings", /not valid JSON/],
  ["a list", "[]", "damaged-settings", /not a JSON object/],
  ["another program's", '{"name": "x"}', "damaged-settings", /format/],
  ["without a version", changed({ version: undefined }), "damaged-settings", /version/],
  ["empty", changed({ spec: undefined }), "damaged-settings", /neither/],
  ["with a stray part", changed({ reed: {} }), "damaged-settings", /reed/],
  ["newer", changed({ version: 4, layout: 1 }), "newer-settings", /version 4.*Update/],
  ["with a misspelt option", changed({ spec: { ...spec, drawz: 9 } }), "unknown-option", /drawz/],
  ["with unknown standard errors", changed({ standardErrors: { method: "hac" } }), "unknown-method", /hac/],
  ["with a bad reading option", changed({ read: { decimal: ";" } }), "invalid-option", /decimal/],
])("refuses a file that is %s", (_, text, code, message) =>
  expect(thrownBy(() => readSettings(text))).toMatchObject(inputError(code, message)),
);
