// R 4.5.3. The effects and any leads are fitted to the untreated rows, and the treated rows' gaps are averaged:
//   e <- read.csv("public/examples/event-study.csv"); t <- pmin(pmax(e$year - e$adopted, -5), 5); on <- t %in% 0:5
//   e$lead <- relevel(factor(ifelse(t %in% -5:-2, t, -1)), "-1")
//   gaps <- function(u) e$employment[on] - predict(u, e[on, ])
//   u <- lm(employment ~ lead + region + factor(year), e[!on, ]); coef(u)[2:5]; tapply(gaps(u), t[on], mean)
//   mean(gaps(update(u, . ~ . - lead)))
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { downloadBy, expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, choose, field, regressionRow, unfold } = user;
const PANEL = readFileSync(new URL("../../public/examples/event-study.csv", import.meta.url), "utf8");

test("a dropped panel gives the plot and the test of its leads by clicking alone", async () => {
  const page = await site.open("#draws=499&v=3");
  await user.dropFile(page, "regions.csv", PANEL);
  await choose(page, "Response", "employment");
  await unfold(page, "Event study");
  await choose(page, "Column of adoption", "adopted");

  await page.getByRole("img", { name: /^event\(adopted\): each estimate/ }).waitFor();
  expect(await regressionRow(page, "1")).toMatchObject({ Estimate: "1.162" });
  expect(await regressionRow(page, "−4")).toMatchObject({
    Estimate: "0.2551",
    "Standard error CV1 by region": expect.any(String),
  });
  await button(page, "Test the leads").click();
  await expectText(page.locator(".answer h2"), /^The hypothesis is not rejected/);
  expect(await field(page, "Null hypothesis").inputValue()).toBe("event(adopted)[-*]");
  expect((await page.locator(".answer h2").boundingBox()).y).toBeGreaterThanOrEqual(0);
  await expectAccessible(page);

  await choose(page, "Effect", "On average");
  expect((await regressionRow(page, "att(adopted)")).Estimate).toBe("1.555");
});

test("a link to the example with dummies keeps its numbers, and its doubt's remedy rewrites it", async () => {
  const page = await user.openExample(site, "event-study");
  // As in regression.test.js, from R.
  expect((await regressionRow(page, "4")).Estimate).toBe("2.041");
  await expectText(page.locator(".answer h2"), /^With staggered adoption/);
  await button(page, "Make it an event study").click();
  await expectText(page.locator(".answer h2"), /^The hypothesis is not rejected/);
  expect((await regressionRow(page, "1")).Estimate).toBe("1.162");
});

test("an event study offers its fitted values, and no slopes", async () => {
  const page = await user.openExample(site, "staggered");
  await unfold(page, "Fitted values");
  const { bytes } = await downloadBy(page, button(page, /^Save the rows/));
  expect(String(bytes).trim().split("\n")).toHaveLength(PANEL.trim().split("\n").length);
  expect(await page.getByText("Slopes and predictions").count()).toBe(0);
});

test("ticking a control keeps the event's window", async () => {
  const page = await user.openExample(site, "staggered", {
    extra: `&${new URLSearchParams({ variables: '{"noise": "sqrt(employment)"}' })}`,
  });
  await page.getByRole("group", { name: "Regressors" }).getByLabel("noise", { exact: true }).check();
  expect(await field(page, "Formula").inputValue()).toBe("employment ~ event(adopted, -5:4) + noise | region + year");
});
