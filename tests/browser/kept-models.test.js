// The expected values are from R 4.2.2 and sandwich 3.0.2, with `u` as in calculator.js and
//   p <- lm(invest ~ value + capital, read.csv("public/examples/grunfeld.csv"))
//   vcovCL(p, ~firm, type = "HC1"); vcovCL(u, ~firm, type = "HC0") * 219 / 198
// In the last factor, the firms' effects are nested in the clusters and count as one constant.
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { downloadBy, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, choose, field, keptRows, unfold } = user;

/** A pooled model, and one with both effects and a test. Nothing is typed. */
async function keepTwoModels(options) {
  const page = await site.open("#draws=499&v=2", options);
  await user.dropFile(page, "firms.csv", user.GRUNFELD);
  const regressors = page.getByRole("group", { name: "Regressors" });
  await choose(page, "Response", "invest");
  for (const name of ["value", "capital"]) await field(regressors, name).check();
  await choose(page, "Errors", "Clustered by firm");
  await button(page, "Keep").click();

  for (const name of ["firm", "year"]) await field(regressors, name).check();
  for (const name of ["firm", "year"]) await choose(page, `${name} enters as`, "fixed effects");
  await field(page.getByRole("group", { name: "Terms with no effect" }), "capital").check();
  await button(page, "Keep").click();
  await button(page, "Kept as (2)").waitFor();
  return page;
}

test("a dropped panel becomes an exported table of two models by clicking alone", async () => {
  const page = await keepTwoModels({ permissions: ["clipboard-read", "clipboard-write"] });
  expect(await field(page, "Formula").inputValue()).toBe("invest ~ value + capital | firm + year");
  const models = page.locator(".models");
  await unfold(models, "Export this table");
  const { name, bytes } = await downloadBy(page, button(models, "Save models.tex"));
  const lines = String(bytes)
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim());
  expect(name).toBe("models.tex");
  expect(lines).toEqual(
    expect.arrayContaining([
      "capital & 0.228 \\dag{} & 0.351 \\dag{} \\\\", // few firms carry it, so the jackknife does not confirm it
      "& (0.0855) & (0.0479) \\\\",
      "firm effects & No & Yes \\\\",
      "year effects & No & Yes \\\\",
      "Standard errors & CV1 by firm & CV1 by firm \\\\",
      "Observations & 220 & 220 \\\\",
      "\\multicolumn{3}{l}{Test of capital} \\\\",
    ]),
  );

  await button(models, "HTML for Word").click();
  await button(models, "Copy").click();
  await expectText(models.getByRole("status"), /Copied/);
  const pasted = await page.evaluate(async () =>
    (await (await navigator.clipboard.read())[0].getType("text/html")).text(),
  );
  expect(pasted).toMatch(/<td[^>]*>\(0\.0479\)<\/td>/);
});

test("columns take further tests, and can be reopened, reordered and removed", async () => {
  const page = await keepTwoModels();
  await field(page, "Null hypothesis").fill("value = capital");
  await button(page, "Keep this test in (2)").click();
  await expectText(page.locator(".models"), /Test of capital[^]*Test of value = capital/);

  await button(page, "Move (2) left").click();
  expect(await keptRows(page)).toContainEqual(["Standard error of capital", "(0.0479)", "(0.0855)"]);
  await button(page, "Open (2)").click();
  await button(page, "Kept as (2)").waitFor();
  expect(await field(page, "Formula").inputValue()).toBe("invest ~ value + capital");
  await button(page, "Remove (1)").click();
  expect(await keptRows(page)).toContainEqual(["Standard error of capital", "(0.0855)"]);
});

test("the table comes back after a reload and from a link, which holds none of its figures", async () => {
  const page = await keepTwoModels();
  const rows = await keptRows(page);
  await user.chooseSharing(page, "Link");
  const link = await field(page, "Link to copy").inputValue();
  expect(link).not.toMatch(/0\.2275|0\.3514/);
  const colleague = await site.open(link);
  await colleague.locator(".notice").waitFor();
  await user.dropFile(colleague, "firms.csv", user.GRUNFELD);
  expect(await keptRows(colleague)).toEqual(rows);

  await expectText(page.locator(".masthead-tools"), /Kept in this browser/);
  await page.reload();
  expect(await keptRows(page)).toEqual(rows);
});

test("columns keep their figures when other data is opened, and say whose they are", async () => {
  const page = await keepTwoModels();
  const rows = await keptRows(page);
  await user.dropFile(page, "fewer.csv", user.GRUNFELD.split("\n").slice(0, 101).join("\n"));
  await expectText(page.locator(".fit"), /n = 100/);
  await expectText(page.locator(".masthead-tools"), /Kept in this browser/);
  await page.reload();
  expect(await keptRows(page)).toEqual(rows);
  await expectText(page.locator(".models"), /\(1\) was fitted to data that is no longer open: firms\.csv/);
  await button(page, "Keep").click();
  expect(await keptRows(page)).toContainEqual(["Observations", "220", "220", "100"]);
});

test("a column that cannot be computed says why, and the others show once it is removed", async () => {
  const kept = JSON.stringify([{ model: "invest ~ valeu" }, { model: "invest ~ value + capital" }]);
  const page = await site.open(`#${new URLSearchParams({ example: "grunfeld", model: "", kept, v: "2" })}`);
  await expectText(page.locator(".models .error"), /invest ~ valeu[^]*Did you mean value/);
  await button(page, "Remove (1)").click();
  expect(await keptRows(page)).toContainEqual(["Observations", "220"]);
});
