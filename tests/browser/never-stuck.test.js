// Ways in which the page could stall, hide its answer, or show numbers that are not those of its inputs.
// R 4.2.2: p <- lm(invest ~ value + capital, read.csv("public/examples/grunfeld.csv")); coef(p); confint(p)
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectText, PATIENCE_MS, useSite } from "./harness.js";

const site = useSite();
const { button, field, finished, unfold } = user;
const POOLED = "invest ~ value + capital";

async function openPooled(settings = {}, options = {}) {
  const parameters = { example: "grunfeld", model: POOLED, hypothesis: "", ...settings, v: "2" };
  const page = await site.open(`#${new URLSearchParams(parameters)}`, options);
  await finished(page);
  return page;
}

test("a kept column with a hypothesis opens with its own results", async () => {
  const page = await openPooled({ hypothesis: "capital", tests: "f" });
  await button(page, "Keep").click();
  await user.typeAnalysis(page, "invest ~ value", "value");
  await button(page, "Open (1)").click();
  await button(page, "Kept as (1)").waitFor();
  expect((await user.regressionRow(page, "value")).Estimate).toBe("0.1145");
  expect(await field(page, "Null hypothesis").inputValue()).toBe("capital");
});

test("a view that fails shows an error in its place, while the others and the work go on", async () => {
  const prepare = (context) =>
    context.addInitScript(() => {
      const { observe } = ResizeObserver.prototype;
      ResizeObserver.prototype.observe = function (...given) {
        if (window.isBroken) throw new Error("made to fail");
        observe.apply(this, given);
      };
    });
  const page = await openPooled({ tests: "f", draws: "199" }, { prepare });
  await page.evaluate("window.isBroken = true");
  await user.typeAnalysis(page, POOLED, "capital");
  await expectText(page.locator(".results").getByRole("alert"), /could not be drawn.*made to fail/);
  expect(await page.getByRole("table", { name: "Test results" }).count()).toBe(0);
  await expectText(page.locator(".answer"), /capital/);

  await page.evaluate("window.isBroken = false");
  await user.typeAnalysis(page, POOLED, "value");
  await expect.poll(() => page.getByRole("alert").count(), { timeout: PATIENCE_MS }).toBe(0);
  expect(await field(page, "Formula").inputValue()).toBe(POOLED);
});

test("a new answer is in the window, however far the results were scrolled", async () => {
  const page = await openPooled({ draws: "199" }, { viewport: { width: 1366, height: 500 } });
  const top = async () => (await page.locator(".answer h2").boundingBox()).y;
  for (const hypothesis of ["capital", "value"]) {
    await field(page, "Null hypothesis").focus();
    await page.evaluate("scrollTo(0, 260)");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(hypothesis);
    await expectText(page.locator(".answer"), new RegExp(hypothesis));
    await finished(page);
    await expect.poll(top, { timeout: PATIENCE_MS }).toBeGreaterThanOrEqual(0);
  }
});

test("intervals and diagnostics need no hypothesis", async () => {
  const page = await openPooled({ draws: "199" });
  await button(page, "More intervals for value").click();
  await expectText(page.getByRole("table", { name: "Intervals for value" }), /0\.1037.*0\.1254/);
  await finished(page);
  expect(await page.getByText("Computing…").count()).toBe(0);

  // 220 * summary(lm(resid(p)^2 ~ value + capital, p$model))$r.squared
  await unfold(page, "Diagnostics");
  await expectText(page.locator(".diagnoses"), /χ²\(2\) = 65\.2/);
  await page.getByRole("img", { name: "Residual against Fitted value." }).waitFor();
});

test("an embed whose hypothesis is cleared shows the regression, and follows the model", async () => {
  const page = await site.open(`embed.html#example=grunfeld&draws=199&v=2`);
  await finished(page);
  await field(page, "Null hypothesis").fill("");
  await field(page, "Formula").fill(POOLED);
  await expectText(page.getByRole("table", { name: "Coefficients" }), /0\.1145/);
  await expectText(page.locator(".next-step"), /Type a hypothesis/);
  await field(page, "Null hypothesis").fill("capital");
  await expectText(page.locator(".answer"), /capital/);
  await finished(page);
});

test("a column from another file is not opened on data that lacks its variables", async () => {
  const page = await openPooled();
  await button(page, "Keep").click();
  await user.dropFile(page, "small.csv", "y,x\n1,2\n3,5\n4,4\n8,9\n");
  await expectText(page.locator(".data-name"), /small\.csv/);
  await field(page, "Formula").fill("y ~ x");
  await button(page, "Open (1)").click();
  await expectText(page.locator(".models").getByRole("alert"), /Open grunfeld\.csv first/);
  expect(await field(page, "Formula").inputValue()).toBe("y ~ x");

  await user.dropFile(page, "grunfeld.csv", user.GRUNFELD);
  await expectText(page.locator(".data-name"), /grunfeld\.csv/);
  await button(page, "Open (1)").click();
  await expectText(page.getByRole("table", { name: "Coefficients" }), /0\.1145/);
});

test("at 375 px the comparison's p-values and verdicts are on the screen", async () => {
  const page = await user.openExample(site, "grunfeld", { viewport: { width: 375, height: 800 } });
  await user.testTable(page);
  const table = page.getByRole("table", { name: "Test results" });
  for (const name of ["p-value", "The null is"]) {
    const { x, width } = await table.getByRole("columnheader", { name }).boundingBox();
    expect(x + width).toBeLessThanOrEqual(375);
  }
});

test("a regression that was cancelled with the tests starts again with them", async () => {
  const holdRegression = (context) =>
    context.addInitScript(() => {
      window.Worker = class extends Worker {
        postMessage(message, ...rest) {
          const send = () => super.postMessage(message, ...rest);
          if (message.name === "regression" && !window.release) window.release = send;
          else send();
        }
      };
    });
  const parameters = { example: "grunfeld", model: POOLED, hypothesis: "capital", draws: "10000000", v: "3" };
  const page = await site.open(`#${new URLSearchParams(parameters)}`, { prepare: holdRegression });
  await page.waitForFunction(() => window.release);
  await button(page, "Cancel").click();
  await expectText(page.locator(".status"), /Cancelled/);
  await page.evaluate(() => window.release());
  await unfold(page, "Level and draws");
  await field(page, "Draws").fill("199");
  expect((await user.regressionRow(page, "value")).Estimate).toBe("0.1145");
});
