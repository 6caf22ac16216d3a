import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withoutEarlyRates } from "../../web/app/calculator/partial-check.ts";
import { checkDesign, readTable } from "../../web/index.ts";

const table = await readTable(readFileSync(new URL("../../public/examples/longley.csv", import.meta.url)));
const checkOf = (samples) =>
  checkDesign(table, { model: "TOTEMP ~ GNP + POP", hypothesis: "POP", tests: ["f"] }, { samples });

test("an unfinished design check gives no rates for a test that has had few samples", async () => {
  const { awaited, verdicts, scenarios } = withoutEarlyRates(await checkOf(40));
  expect(awaited).toEqual([0]);
  expect(verdicts[0]).toMatchObject({ worstSize: null, power: null });
  expect(new Set(scenarios.map(({ tests }) => tests[0].rejectionRate))).toEqual(new Set([null]));
});

test("with enough samples nothing is withheld", async () => {
  const check = await checkOf(200);
  expect(withoutEarlyRates(check)).toEqual({ ...check, awaited: [] });
});
