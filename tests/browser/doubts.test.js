// The expected values are from R, as in regression.test.js: p <- lm(invest ~ value + capital, g).
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, choose, finished, regressionRow } = user;
const POOLED = "example=grunfeld&model=invest~value%2Bcapital&draws=199";

test("a doubt takes the headline's place until it is mended or weighed, and either can be undone", async () => {
  const page = await site.open(`#${POOLED}&hypothesis=capital&v=3`);
  const headline = page.locator(".answer h2");
  await finished(page);
  await expectText(headline, /^The rows of a panel may not be independent/);
  await expectText(page.locator(".basis"), /p [=<] .*, but only if this doubt is groundless/);
  expect(await page.locator(".doubt").count()).toBe(1);
  await expectAccessible(page);

  await button(page, "I have weighed this").press("Enter");
  await expectText(headline, /^capital is 0\.2\d+ \(.*\), which differs from zero/);
  expect(await page.evaluate(() => document.activeElement.className)).toBe("results");
  await finished(page);
  await page.reload();
  await button(page, "Raise it again").click();
  await button(page, "Cluster by firm").click();
  await expectText(headline, /^capital is 0\.23 \(.*\), which cannot be told from zero/);
  // vcovCL(p, ~firm, type = "HC1") gives a standard error of 0.08548, and so t² = 7.08.
  await expectText(page.locator(".textbook"), /^F\(1, 10\) = 7\.08, p = 0\.024, with CV1/);
  await button(page, /^Undo/).click();
  await expectText(headline, /^The rows of a panel/);
});

test("a doubt that was weighed is raised again for another file", async () => {
  const page = await site.open(`#${POOLED}&hypothesis=capital&v=3`);
  await button(page, "I have weighed this").click();
  await expectText(page.locator(".answer h2"), /^capital is/);
  await user.dropFile(page, "other-firms.csv", user.GRUNFELD);
  await expectText(page.locator(".answer h2"), /^The rows of a panel/);
});

test("the table's kind of standard error gives the textbook F", async () => {
  const page = await site.open(`#${POOLED}&hypothesis=capital&v=3`);
  await expectText(page.locator(".textbook"), /^F\(1, 217\) = 88\.18/);
  await choose(page, "Standard errors", "HC1 (Stata’s “robust”)");
  // (0.227514 / 0.0488968)², from vcovHC(p, "HC1").
  await expectText(page.locator(".textbook"), /^F\(1, 217\) = 21\.65, p = .*, with HC1/);
});

test("a regression without a hypothesis shows its doubt, then its caution, and one click takes the jackknife", async () => {
  const page = await site.open(`#${POOLED}&v=3`);
  await button(page, "Cluster by firm").click();
  await expectText(page.locator(".coefficients"), /capital †[^]*† The jackknife does not rule out zero/);
  await page.getByLabel("Show every row’s check").check();
  const checked = await regressionRow(page, "capital");
  expect(checked["Standard error CV1 by firm"]).toBe("0.08548");
  await expectAccessible(page);
  await button(page, "Use the jackknife’s errors").click();
  await expectText(page.locator(".heading-kind"), /^Jackknife by firm/);
  expect(await regressionRow(page, "capital")).toMatchObject({
    "p-value": checked["Check’s p"],
    "95% interval": checked["Check’s interval"],
  });
  expect(await page.locator(".coefficients").innerText()).not.toContain("†");
});

test("a slope is marked as its coefficient is, and only where its check does not rule out zero", async () => {
  const page = await site.open(`#${POOLED}&cluster-by=firm&v=3`);
  await user.unfold(page, "Slopes and predictions");
  await expectText(page.locator(".estimates"), /Slope\s+0\.1145/);
  expect(await page.locator(".estimates").innerText()).not.toContain("†");
  await choose(page, "Slope in", "capital");
  await expectText(page.locator(".estimates"), /Slope\s†\s+0\.2275[^]*† The jackknife does not rule out zero/);
  await page.getByLabel("Show every row’s check").check();
  const { "Check’s interval": check } = await regressionRow(page, "capital");
  expect(await page.locator(".estimates").innerText()).toContain(check);
});

test("an embed that names its tests and hides the answer shows just those", async () => {
  const frame = await site.open("embed.html#example=simulated&tests=f,wald,lr,lm,lr-corrected&panels=comparison&v=2");
  expect(Object.keys(await user.testTable(frame))).toEqual(["F", "Wald", "LR", "LM", "Corrected LR"]);
});

test("an embed takes the weighed doubts and the jackknife, and a fixed one has no buttons for them", async () => {
  const fixed = `embed.html#${POOLED}&hypothesis=capital&panels=answer,regression&editable=none`;
  const frame = await site.open(`${fixed}&dismiss=panel-not-clustered&standard-errors=jackknife&v=3`);
  await expectText(frame.locator(".answer"), /^capital is[^]*with the jackknife[^]*weighed and set aside/);
  expect(await button(frame, "Raise it again").count()).toBe(0);
});
