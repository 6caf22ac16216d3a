// The engine against R (make-values.R and make-dense-values.R in tests/reference) and NIST's certified values.
import { describe, expect, test } from "vitest";
import { analyze, readTable, regress } from "../../web/index.ts";
import { expectDigits, projectFile, readGrunfeld } from "./engine-helpers.js";

const fromR = JSON.parse(projectFile("tests/reference/values.json"));
const certified = JSON.parse(projectFile("tests/reference/nist/certified.json"));
const grunfeld = await readGrunfeld();
const tables = { grunfeld, macrodata: await readTable(projectFile("public/examples/macrodata.csv")) };

function expectCoefficients(coefficients, { estimates, standardErrors }, digits) {
  expect(coefficients).toHaveLength(estimates.length);
  estimates.forEach((estimate, place) => expectDigits(coefficients[place].estimate, estimate, digits));
  standardErrors.forEach((error, place) => expectDigits(coefficients[place].standardError, error, digits));
}

describe("against R", () => {
  test.each(fromR.tests)(
    "$spec.tests.0, weights $spec.weightBy, clusters $spec.clusterBy, lags $spec.errorLags",
    async (expected) => {
      const [result] = (await analyze(grunfeld, expected.spec)).tests;
      expectDigits(result.statistic, expected.statistic, 9);
      expectDigits(result.pValue, expected.pValue, 8);
    },
  );

  test.each(fromR.intervals)("the interval $request", async ({ request, ends }) => {
    const [interval] = (await analyze(grunfeld, { ...fromR.tests[0].spec, intervals: [request] })).intervals;
    expectDigits(interval.lower, ends[0], 9);
    expectDigits(interval.upper, ends[1], 9);
  });

  test.each(fromR.models)("$model", async (expected) => {
    const { coefficients } = await analyze(grunfeld, { model: expected.model, hypothesis: "*", tests: [] });
    const bare = (name) => name.replace(/[[\] ]/g, "");
    expect(coefficients.map(({ name }) => bare(name))).toEqual(expected.names.map(bare));
    expectCoefficients(coefficients, expected, 7);
  });

  test.each(fromR.regressions.map((one) => [one.spec, one]))("the regression %j", async (spec, expected) => {
    const regression = await regress(tables[expected.file], spec);
    for (const [name, value] of Object.entries(expected.fit)) expectDigits(regression[name], value, 9);
    expect(regression.coefficients).toHaveLength(expected.coefficients.length);
    expected.coefficients.forEach((coefficient, place) => {
      for (const [name, value] of Object.entries(coefficient))
        expectDigits(regression.coefficients[place][name], value, 8);
    });
  });

  test("Koenker's test and the largest leverage", async () => {
    const { koenker, leverage } = (await analyze(grunfeld, fromR.tests[0].spec)).diagnostics;
    expectDigits(koenker.statistic, fromR.koenker.statistic, 9);
    expectDigits(koenker.pValue, fromR.koenker.pValue, 8);
    expectDigits(leverage.max, fromR.leverage, 9);
  });
});

test.each(JSON.parse(projectFile("tests/reference/dense-values.json")))(
  "$method against its dense definition, for $spec.hypothesis",
  async ({ method, file, spec, statistic, pValue }) => {
    const [result] = (await analyze(await readTable(projectFile(file)), { ...spec, tests: [method] })).tests;
    expectDigits(result.statistic, statistic, 8);
    expectDigits(result.pValue, pValue, 7);
  },
);

test.each(Object.entries(certified))("NIST's %s", async (name, expected) => {
  const table = await readTable(projectFile(`tests/reference/nist/${name}.csv`));
  const report = await analyze(table, { model: expected.model, hypothesis: "*", tests: ["f"] });
  if (expected.f) expectDigits(report.tests[0].statistic, expected.f, expected.digits);
  else expectCoefficients(report.coefficients, expected, expected.digits);
});
