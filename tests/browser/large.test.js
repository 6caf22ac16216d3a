import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { downloadBy, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, finished, unfold } = user;

/** 6,000 workers in four periods. Within a worker the noise is orthogonal to x, so the slope is exactly 2. */
function workersCsv() {
  const [xs, noise] = [
    [-3, -1, 1, 3],
    [1, -1, -1, 1],
  ];
  const rows = Array.from({ length: 6000 }, (_, worker) =>
    xs.map((step, period) => {
      const x = step + (worker % 7);
      return [`w${worker}`, x, 2 * x + (worker % 11) + noise[period] * (1 + (worker % 3))];
    }),
  );
  return ["worker,x,y", ...rows.flat()].join("\n");
}

test("a factor of thousands of levels is one line, and its model can be tested, diagnosed and exported", async () => {
  const page = await site.open("#draws=199&v=2");
  await user.dropFile(page, "workers.csv", workersCsv());
  await user.typeAnalysis(page, "y ~ x + worker", "x");
  await expectText(await user.grounds(page), /n = 24,000 rows, m = 6,001 coefficients/);
  expect(Object.keys(await user.tableCells(page, "Coefficients"))).toEqual(["(Intercept)", "x"]);
  expect((await user.regressionRow(page, "x")).Estimate).toBe("2.000");

  await button(page, "worker: 5,999 coefficients").click();
  await button(page, "Next page of worker").click();
  expect(Object.keys(await user.tableCells(page, "Coefficients"))).toHaveLength(52);
  await field(page, "Find a coefficient").fill("[w5000]");
  // 5000 % 11 is 6, and the base level's effect is 0.
  expect((await user.regressionRow(page, "worker[w5000]")).Estimate).toBe("6.000");

  await unfold(page, "Diagnostics");
  await expectText(page.locator(".results"), /The plots show [\d,]+ of the 24,000 rows/);
  expect(await user.exported(page, "JSON")).toMatch(/The rest is not shown here/);
  const script = await user.exported(page, "R script");
  const { name, bytes } = await downloadBy(page, button(page, "Save the data for R"));
  expect(script).toContain(name);
  expect(String(bytes).trim().split("\n")).toHaveLength(24_001);
});

test("while thousands of effects are tested the leading test runs first, the page answers, and Cancel stops it", async () => {
  const page = await site.open("#name=workers.csv&model=y~x%2Bworker&hypothesis=worker&draws=9999999&v=2");
  await page.locator(".notice").waitFor();
  await user.dropFile(page, "workers.csv", workersCsv());
  await expectText(page.locator(".status"), /^Centred wild bootstrap/);
  await expectText(page.locator(".facts"), /F\(5999, 17999\)/);
  await button(page, "worker: 5,999 coefficients").click();
  await button(page, "Next page of worker").waitFor();
  await expectText(page.locator(".answer h2"), /Computing/);
  await button(page, "Cancel").click();
  await expectText(page.locator(".status"), /Cancelled/);
  await expectText(page.locator(".answer h2"), /stopped before it had an answer/);
});

test("a slow test that does not lead waits for a click, and can then be cancelled", async () => {
  const page = await site.open("#example=election&tests=f,pairs&draws=299999&hypothesis=age&v=2");
  await finished(page);
  await expectText(page.locator(".answer h2"), /^age is/);
  await unfold(page, "The table, with the reasons 1 slow test to run");
  await button(page, /^Run, about \d+ \w+: Pairs/).click();
  await expectText(page.locator(".status"), /Pairs/);
  await button(page, "Cancel").click();
  await expectText(page.locator(".status"), /Cancelled/);
  await expectText(page.locator(".answer h2"), /^age is/);
});
