// Undo and redo, and arranging the table of kept models.
// R 4.2.2: coef(lm(invest ~ value + capital, read.csv("public/examples/grunfeld.csv"))) has 0.1145 for value.
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, PATIENCE_MS, useSite } from "./harness.js";

const site = useSite();
const { button, choose, field, finished, keptRows, unfold } = user;
const POOLED = "invest ~ value + capital";

async function openPooled(path = "", settings = {}) {
  const parameters = { example: "grunfeld", model: POOLED, hypothesis: "", draws: "99", ...settings, v: "3" };
  const page = await site.open(`${path}#${new URLSearchParams(parameters)}`);
  await finished(page);
  return page;
}

const expectFormula = (page, text) =>
  expect.poll(() => field(page, "Formula").inputValue(), { timeout: PATIENCE_MS }).toBe(text);

test("a click and a run of typing are one step each, by button and by key", async () => {
  const page = await openPooled();
  expect(await button(page, "Undo").count()).toBe(0);
  await choose(page, "value enters as", "quadratic");
  await field(page, "Formula").focus();
  await page.keyboard.press("End");
  await page.keyboard.type(" + year");
  await page.keyboard.press("ControlOrMeta+z");
  await expectFormula(page, "invest ~ value + I(value^2) + capital");
  await button(page, "Undo").click();
  await expectFormula(page, POOLED);
  expect((await user.regressionRow(page, "value")).Estimate).toBe("0.1145");
  expect(await button(page, "Undo").getAttribute("aria-disabled")).toBe("true");

  await page.keyboard.press("ControlOrMeta+Shift+z");
  await button(page, "Redo").click();
  await expectFormula(page, "invest ~ value + I(value^2) + capital + year");
  await button(page, "Undo").click();
  await choose(page, "Errors", "Clustered by firm");
  expect(await button(page, "Redo").getAttribute("aria-disabled")).toBe("true");
});

test("opening another file is undone with the model that it cleared, and the kept column is this file's again", async () => {
  const page = await openPooled();
  await button(page, "Keep").click();
  await user.dropFile(page, "small.csv", "y,x\n1,2\n3,5\n4,4\n8,9\n");
  await expectFormula(page, "");
  await button(page, "Undo").click();
  await expectFormula(page, POOLED);
  await button(page, "Kept as (1)").waitFor();
  await button(page, "Remove (1)").click();
  await button(page, "Undo").click();
  await expectText(page.getByRole("table", { name: "Kept models" }), /0\.115/);
});

test("titles, new names and hidden rows reach the exports and outlive a reload", async () => {
  const page = await openPooled();
  await button(page, "Keep").click();
  await unfold(page, "Titles and rows");
  await field(page, "Title of (1)").pressSequentially("Pooled & <b>");
  await field(page, "Name for value").pressSequentially("Market value");
  await field(page.locator(".arrangement"), "capital").uncheck();
  await field(page.locator(".arrangement"), "R²").uncheck();
  await button(page, "Undo").click();
  await expectAccessible(page);
  await expectText(page.locator(".masthead-tools"), /Kept in this browser/);

  await page.reload();
  const names = (await keptRows(page)).map(([name]) => name);
  expect(names).toEqual(expect.arrayContaining(["Market value", "R²"]));
  expect(names).not.toContain("capital");
  await unfold(page, "Export this table");
  const latex = await field(page, "LaTeX export").inputValue();
  for (const text of ["(1) Pooled \\& ", "Market value", "Estimated but not shown: capital."])
    expect(latex).toContain(text);
  await button(page, "CSV").click();
  expect(await field(page, "CSV export").inputValue()).toMatch(
    /^row,holds,Pooled & <b>\n.*\nMarket value,estimate,0\.1145/,
  );
});

test("an embed has its own history", async () => {
  const page = await openPooled("embed.html");
  await field(page, "Formula").fill("invest ~ value");
  await page.keyboard.press("ControlOrMeta+z");
  await expectFormula(page, POOLED);
  await button(page, "Redo").click();
  await expectFormula(page, "invest ~ value");
});
