import { expect, test } from "vitest";
import { TESTS } from "../../web/engine/catalogue.ts";
import * as user from "./calculator.js";
import { downloadBy, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, finished, unfold } = user;

test("every test of the catalogue, and its options, can be reached", async () => {
  const page = await user.openExample(site, "grunfeld");
  await unfold(page, "Other tests");
  await button(page, /^All \d+$/).click();
  expect(Object.keys(await user.testTable(page))).toHaveLength(
    Object.values(TESTS).filter((entry) => !entry.needsInstruments).length,
  );
  await unfold(page, "Options of Robust Wald");
  await field(page, "HC rule").selectOption({ label: "HC0" });
  expect(await user.testTable(page)).toHaveProperty(["Robust Wald (HC0)"]);
});

test("a coefficient's intervals come with their plot and the p-value curve", async () => {
  const page = await user.openExample(site, "grunfeld");
  await button(page, "More intervals for value").click();
  await finished(page);
  // With `u` as in calculator.js: confint(u, "value") is 0.09116862 to 0.14219365.
  expect((await user.tableCells(page, "Intervals for value")).Classical.Interval).toBe("[0.09117, 0.1422]");
  expect(await page.getByRole("img", { name: /The intervals for value|against the null value of value/ }).count()).toBe(
    2,
  );
});

test("diagnostics name the rows with the most leverage, and draw four plots", async () => {
  const page = await user.openExample(site, "grunfeld");
  await unfold(page, "Diagnostics");
  // sort(hatvalues(u), decreasing = TRUE): rows 20 (0.3975) and 19 (0.3460) are above twice the mean.
  await expectText(page.locator(".diagnoses"), /Rows 20 and 19 pull hardest[^]*at most 0\.397/);
  await page.getByRole("img", { name: "Leverage against Row." }).waitFor();
  expect(await page.locator(".figure-grid circle").count()).toBe(4 * 220);
});

test("with clusters the clustered test comes first, and those that ignore them are one folded group", async () => {
  const page = await user.openExample(site, "grunfeld");
  await field(page, "Null hypothesis").fill("capital = 2*value");
  await user.choose(page, "Errors", "Clustered by firm");
  // pf(linearHypothesis(u, "capital = 2*value", vcov. = vcovCL(u, ~firm, type = "HC1"))$F[2], 1, 10, lower.tail = FALSE)
  expect(await user.pValueOf(page, "Robust Wald (CV1)")).toBe((0.01462791).toFixed(3));
  await expectText(page.locator(".basis"), /allowing for clusters/);
  await expectText(await user.grounds(page), /11 clusters of 20 rows each/);
  expect(await user.testTable(page)).not.toHaveProperty("F");
  await unfold(page, "Tests that ignore the clusters");
  expect((await user.tableCells(page, "Tests that ignore the clusters")).F.Reference).toMatch(/^F/);
});

test("with few clusters Webb weights are advised, and one click takes the advice", async () => {
  const settings = { model: "employment ~ year", hypothesis: "year", "cluster-by": "region" };
  const subset = `region %in% c(${[1, 2, 3, 4, 5, 6, 7, 8].map((region) => `"R0${region}"`)})`;
  const page = await user.openExample(site, "event-study", {
    extra: `&${new URLSearchParams({ ...settings, subset })}`,
  });
  await button(page, "Use Webb weights").click();
  await expectText(page.locator(".basis"), /Webb weights/);
  expect(await page.locator(".answer .note", { hasText: "Webb" }).count()).toBe(0);
});

test("weights give R's weighted F test", async () => {
  const page = await user.openExample(site, "grunfeld");
  await unfold(page, "Weights");
  await field(page, "Weight by").selectOption({ label: "value" });
  // linearHypothesis(update(u, weights = value), h) gives 1.6204526e-05.
  expect(await user.pValueOf(page, "F")).toBe("1.6e−5");
  await expectText(await user.grounds(page), /weighted by value/);
});

test("a perfect fit gives coefficients, one reason for all the tests, and no plot of p-values", async () => {
  const page = await user.openExample(site, "longley");
  await user.typeAnalysis(page, "I(2*GNP) ~ GNP + POP", "POP");
  expect((await user.tableCells(page, "Coefficients")).GNP.Estimate).toBe("2.000");
  expect(await page.locator(".table-notes dd").allInnerTexts()).toEqual([expect.stringMatching(/fit is perfect/)]);
  expect(await page.getByRole("img").count()).toBe(0);
  await unfold(page, "Diagnostics");
  await page.locator(".figure-grid, .results .error").waitFor();
  expect(await page.locator(".results").innerText()).not.toMatch(/NaN|undefined|null\)/);
});

test("the design check puts each test's size and power beside its p-value", async () => {
  const page = await user.openExample(site, "longley", { extra: "&tests=f,lr,wild" });
  await button(page, "Check the tests on this design").click();
  await expectText(page.getByRole("status"), /The design check is finished/);
  await expectText(page.locator(".standings"), /Rejects too often[^]*LR\. It rejected/);
  await unfold(page, "The plotted numbers");
  const rates = await user.tableCells(page, "Rejection rates in the design check");
  // LR's exact size is 1 - pf((exp(qchisq(0.95, 3) / 16) - 1) * 9 / 3, 3, 9) = 20.19%, and F's power is set to 80%.
  // With 6,000 samples, three standard errors of either are 1.6 points.
  expect(Math.abs(parseFloat(rates.LR["Normal errors"]) - 20.19)).toBeLessThan(1.6);
  const table = await user.testTable(page);
  expect(Math.abs(parseFloat(table.F.Power) - 80)).toBeLessThan(1.6);
  expect(parseFloat(table.LR["Worst size"])).toBeGreaterThanOrEqual(parseFloat(rates.LR["Normal errors"]));

  await page
    .locator("button", { hasText: /^more$/ })
    .first()
    .click();
  await page.locator(".results").getByRole("heading", { name: "Intervals", exact: true }).waitFor();
  expect((await user.testTable(page)).F.Power).toBe(table.F.Power);

  await field(page, "Null hypothesis").fill("GNP");
  expect((await user.testTable(page)).F).not.toHaveProperty("Power");
});

test("plots are saved as SVG and PNG in the light colours, and tables as text", async () => {
  const page = await user.openExample(site, "grunfeld", { colorScheme: "dark" });
  const svg = String((await downloadBy(page, button(page, "Save as SVG: What each test says"))).bytes);
  expect(svg).toMatch(/^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg"|^<svg xmlns/);
  expect(svg).toContain("#1d5191");
  expect(svg).not.toContain("var(--");
  const png = await downloadBy(page, button(page, "Save as PNG: What each test says"));
  expect([png.name, png.bytes.toString("latin1", 1, 4)]).toEqual(["p-values.png", "PNG"]);
  expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(1500);

  expect(await user.exported(page, "LaTeX")).toMatch(/\\toprule[^]*0\.138/);
  expect(await user.exported(page, "R script")).toContain("lm(");
  expect(await user.exported(page, "Methods paragraph")).toContain("499");
});

test("the printed page has the model, the results and every coefficient, and no controls", async () => {
  const page = await user.openExample(site, "grunfeld");
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(Object.keys(await user.tableCells(page, "Coefficients"))).toHaveLength(32);
  await expectText(page.locator("main"), /invest ~ value \+ capital[^]*0\.138/);
  expect(await page.locator("button:visible, input:visible, textarea:visible, select:visible").count()).toBe(0);
});

test("the printed page defines the new variables", async () => {
  const page = await user.openExample(site, "event-study");
  await page.emulateMedia({ media: "print" });
  await expectText(page.locator("main"), /on event-study\.csv, with event = ifelse\(is\.na\(adopted\)/);
});

test("with one treated cluster the headline gives no verdict, and names that cluster", async () => {
  const settings = {
    example: "event-study",
    variables: JSON.stringify({ policy: "!is.na(adopted) & year >= adopted" }),
    subset: 'is.na(adopted) | region == "R01"',
    model: "employment ~ policy | region + year",
    hypothesis: "policy",
    "cluster-by": "region",
  };
  const page = await site.open(`#${new URLSearchParams({ ...settings, draws: "499", v: "2" })}`);
  await finished(page);
  await expectText(page.locator(".answer h2"), /^No test that allows for clusters can be trusted/);
  await expectText(page.locator(".answer-meaning"), /R01/);
  expect(await page.locator(".answer :is(h2, .answer-meaning, .basis)").allInnerTexts()).not.toContainEqual(
    expect.stringMatching(/p [=<]/),
  );
});

test("the textbook F is in sight, and a published test stands beside the centred one", async () => {
  const page = await user.openExample(site, "grunfeld");
  await expectText(page.locator(".basis"), /^Centred wild/);
  // anova(update(u, . ~ . - factor(year)), u)
  await expectText(page.locator(".textbook"), /^F\(19, 188\) = 1\.39, p = 0\.138\. Calhoun’s/);
  await expectText(await user.grounds(page), /Built from[^]*a published test: not rejected, p = /);
});
