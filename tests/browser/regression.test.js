// The expected values are from R 4.2.2 and sandwich 3.0.2, with
//   g <- read.csv("public/examples/grunfeld.csv"); p <- lm(invest ~ value + capital, g)
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectText, useSite } from "./harness.js";

const site = useSite();
const { button, choose, field, finished, regressionRow, unfold } = user;

async function openGrunfeld(model) {
  const page = await site.open("#draws=499&v=2");
  await user.dropFile(page, "firms.csv", user.GRUNFELD);
  await field(page, "Formula").fill(model);
  await finished(page);
  return page;
}

test("a model alone gives the regression, and one menu switches its standard errors", async () => {
  const page = await openGrunfeld("invest ~ value + capital");
  // summary(p); confint(p)
  expect(await regressionRow(page, "capital")).toMatchObject({
    Estimate: "0.2275",
    "Standard error Classical": "0.02423",
    t: "9.39",
    "p-value": "8.5e−18",
    "95% interval": "[0.1798, 0.2753]",
  });
  await expectText(page.locator(".fit"), /n = 220, R² = 0\.818.* 217 degrees of freedom/);
  await choose(page, "Standard errors", "HC1 (Stata’s “robust”)");
  // vcovHC(p, "HC1")
  expect((await regressionRow(page, "capital"))["Standard error HC1"]).toBe("0.04890");
  expect(await user.exported(page, "CSV")).toMatch(/^capital,0\.227514\d*,0\.0488968/m);
});

test("the standard errors follow the clusters, and classical ones are then marked", async () => {
  const page = await openGrunfeld("invest ~ value + capital");
  await choose(page, "Errors", "Clustered by firm");
  // vcovCL(p, ~firm, type = "HC1")
  expect((await regressionRow(page, "capital"))["Standard error CV1 by firm"]).toBe("0.08548");
  await choose(page, "And by", "year");
  // vcovCL(p, ~firm + year, type = "HC0", cadjust = FALSE) * 11 / 10 * 219 / 217
  expect((await regressionRow(page, "capital"))["Standard error CV1 by firm and year"]).toBe("0.07908");
  await choose(page, "Standard errors", "Classical");
  await expectText(page.locator(".coefficients .note"), /These standard errors ignore/);
});

test("errors correlated over time give Newey and West's standard errors", async () => {
  const page = await site.open("#example=macro&model=infl~unemp&v=2");
  await choose(page, "Errors", "Correlated over time");
  // NeweyWest(lm(infl ~ unemp, read.csv("public/examples/macrodata.csv")), 4, prewhite = FALSE, adjust = TRUE)
  expect((await regressionRow(page, "unemp"))["Standard error Newey–West, 4 lags"]).toBe("0.1915");
});

test("a new variable, a subset and a panel's lag give R's fit, and a mistake in them loses nothing", async () => {
  const page = await openGrunfeld("invest ~ lag(value)");
  await unfold(page, "Panel");
  await choose(page, "Unit", "firm");
  await choose(page, "Time", "year");
  await unfold(page, "New variable");
  await field(page, "Name").fill("ratio");
  await field(page, "Value").fill("invest / capital");
  await choose(page, "Response", "ratio");
  await unfold(page, "Use only rows where");
  await field(page, "Subset").fill('firm != "IMB"');
  await expectText(page.locator(".inputs .error"), /IBM/);
  expect(await field(page, "Value").inputValue()).toBe("invest / capital");
  await field(page, "Subset").fill('firm != "IBM"');
  // g$before <- ave(g$value, g$firm, FUN = function(v) c(NA, head(v, -1)))
  // summary(lm(invest / capital ~ before, g, subset = firm != "IBM"))
  expect(await regressionRow(page, "lag(value)")).toMatchObject({ Estimate: "0.0002112", "p-value": "0.133" });
  await expectText(page.locator(".fit"), /n = 190/);
});

test("a log of zero opens the box for the subset that its error advises", async () => {
  const page = await site.open("#example=grunfeld&model=log(year-1935)~value&v=2");
  await expectText(page.getByRole("alert"), /subset/);
  await field(page, "Subset").fill("year > 1935");
  await expectText(page.locator(".fit"), /n = 209/);
});

test("an event study measured from its earliest period is offered the usual base", async () => {
  const variables = JSON.stringify({ event: "ifelse(is.na(adopted), -1, pmin(pmax(year - adopted, -5), 4))" });
  const settings = { example: "event-study", variables, model: "employment ~ factor(event) | region + year", v: "2" };
  const page = await site.open(`#${new URLSearchParams(settings)}`);
  await button(page, "Measure from −1").click();
  await expectText(page.locator(".coefficients"), /Base level: -1 for/);
  expect((await regressionRow(page, "4")).Estimate).toBe("2.041");
  expect(await button(page, "Measure from −1").count()).toBe(0);
});

test("a text column of two values is offered as a response of 0 and 1", async () => {
  const page = await site.open();
  await user.dropFile(page, "votes.csv", "voted,old\nno,0\nno,0\nno,0\nyes,0\nno,1\nyes,1\nyes,1\nyes,1\n");
  await choose(page, "Response", "voted (yes = 1, no = 0)");
  await field(page.getByRole("group", { name: "Regressors" }), "old").check();
  // Three of the four old vote, and one of the four others.
  expect((await regressionRow(page, "old")).Estimate).toBe("0.5000");
  expect((await regressionRow(page, "(Intercept)")).Estimate).toBe("0.2500");
});

test("years entered as a number get a hint, and as groups they are one folded line", async () => {
  const page = await openGrunfeld("invest ~ value + year");
  await expectText(page.locator(".inputs .note"), /One slope is fitted to “year”/);
  await user.choose(page, "year enters as", "groups");
  await finished(page);
  expect(await page.locator(".inputs .note").count()).toBe(0);
  expect(Object.keys(await user.tableCells(page, "Coefficients"))).toEqual(["(Intercept)", "value"]);
  await button(page, "factor(year): 19 coefficients").click();
  expect(Object.keys(await user.tableCells(page, "Coefficients"))).toHaveLength(21);
});

// e <- read.csv("public/examples/event-study.csv"); a <- function(x) relevel(factor(x), "-1")
// e$event <- with(e, ifelse(is.na(adopted), -1, pmin(pmax(year - adopted, -5), 4)))
// f <- lm(employment ~ a(event) + region + factor(year), e)
test("the event study is plotted in time order, and its leads can be picked", async () => {
  const page = await user.openExample(site, "event-study");
  await unfold(page.locator(".coefficients"), "The plotted numbers");
  const points = await user.tableCells(page, "The plotted coefficients");
  expect(
    await page.getByRole("table", { name: "The plotted coefficients" }).locator("tbody th").allInnerTexts(),
  ).toEqual(["-5", "-4", "-3", "-2", "-1", "0", "1", "2", "3", "4"]);
  expect([points[-3].Estimate, points[-1].Interval, points[4].Estimate]).toEqual(["0.3330", "base", "2.041"]);

  await field(page, "Null hypothesis").fill("");
  await button(page, /^9 coefficients of/).click();
  const levels = page.getByRole("group", { name: "Levels with no effect" });
  await field(levels, "-5").click();
  await field(levels, "-2").click({ modifiers: ["Shift"] });
  await finished(page);
  // anova(update(f, . ~ a(pmax(event, -1)) + region + factor(year)), f)
  await button(page, "I have weighed this").click();
  await choose(page, "Standard errors", "Classical");
  await expectText(page.locator(".answer"), /F\(4, 726\) = 1\.10, p = 0\.355/);
  await expectText(page.locator(".answer h2"), /^The hypothesis is not rejected/);

  await choose(page, "Base level", "-2");
  await expectText(await user.grounds(page), /r = 3 restrictions/);
  expect(await field(page, "Null hypothesis").inputValue()).toBe(
    [-5, -4, -3].map((lead) => `factor(event, ref = -2)[${lead}]`).join(", "),
  );
});

test("leads and lags of one variable are plotted as one course in time", async () => {
  const model = "invest ~ lead(value, 1:2) + lag(value, 0:1) | firm";
  const settings = { example: "grunfeld", model, "panel-unit": "firm", "panel-time": "year", v: "2" };
  const page = await site.open(`#${new URLSearchParams(settings)}`);
  const { Estimate } = await regressionRow(page, "lead(value, 1:2)[2]");
  await unfold(page, "The plotted numbers");
  const table = page.getByRole("table", { name: "The plotted coefficients" });
  expect(await table.locator("tbody th").allInnerTexts()).toEqual(["-2", "-1", "0", "1"]);
  expect((await user.tableCells(page, "The plotted coefficients"))[-2].Estimate).toBe(Estimate);
});

test("an embed can show the regression, with its options in one fold", async () => {
  const frame = await site.open(
    "embed.html#example=grunfeld&model=invest~value%2Bcapital&panels=regression&editable=model,options&v=2",
  );
  expect((await regressionRow(frame, "capital")).Estimate).toBe("0.2275");
  expect(await frame.locator(".inputs summary").allInnerTexts()).toEqual(["Pick the columns", "Options"]);
});

test("an embed that names the coefficients shows them as it did", async () => {
  const frame = await site.open(
    "embed.html#example=grunfeld&model=invest~value%2Bcapital&hypothesis=value&draws=99&panels=coefficients&v=1",
  );
  expect(await regressionRow(frame, "capital")).toEqual({
    Coefficient: "capital",
    Estimate: "0.2275",
    "Standard error": "0.02423",
  });
  expect(await frame.getByRole("heading", { level: 2 }).allInnerTexts()).toEqual(["Coefficients"]);
});
