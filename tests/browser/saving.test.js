import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { downloadBy, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, pValueOf, reportOf } = user;
const YEARS_F = user.YEAR_EFFECTS.F.toFixed(3);
const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8").trim();

/** An analysis in which every kind of setting differs from its default. */
async function openCustomised() {
  const page = await user.openOwnFile(site);
  await user.unfold(page, "Level and draws");
  await field(page, "Draws").fill("299");
  await field(page, "Seed").fill("42");
  await user.unfold(page, "Weights");
  await field(page, "Weight by").selectOption({ label: "value" });
  await user.unfold(page, "Tests");
  await user.unfold(page, "Options of Wild bootstrap");
  await field(page, "Weights").selectOption({ label: "Mammen" });
  await button(page, "More intervals for capital").click();
  return page;
}

test("a link gives back identical numbers, and holds the data only if that is ticked", async () => {
  const page = await openCustomised();
  const report = await reportOf(page);
  expect(report).toMatchObject({ draws: 299, seed: 42 });
  await user.chooseSharing(page, "Link");
  const bare = await field(page, "Link to copy").inputValue();
  expect(bare).not.toContain("data=");
  await field(page, "Include the data").check();
  await expectText(page.locator(".share"), /some mail programs and course sites cut it short/);
  expect(await reportOf(await site.open(await field(page, "Link to copy").inputValue()))).toEqual(report);

  const colleague = await site.open(bare);
  await expectText(colleague.locator(".notice"), /Open “firms\.csv”/);
  await user.dropFile(colleague, "firms.csv", user.GRUNFELD);
  expect(await reportOf(colleague)).toEqual(report);
});

test("a settings file gives back identical numbers", async () => {
  const page = await openCustomised();
  const report = await reportOf(page);
  await user.exported(page, "Settings");
  const { name, bytes } = await downloadBy(page, button(page, "Save settings.json"));

  const later = await site.open();
  await user.dropFile(later, name, String(bytes));
  await later.locator(".notice").waitFor();
  await user.dropFile(later, "firms.csv", user.GRUNFELD);
  expect(await reportOf(later)).toEqual(report);
});

test("a link that would be too long is refused, with the alternatives", async () => {
  const rows = Array.from({ length: 6000 }, (_, row) => [Math.sin(row * row), Math.cos(row)]);
  const page = await site.open("#name=big.csv&model=y~x&hypothesis=x&draws=99&v=1");
  await page.locator(".notice").waitFor();
  await user.dropFile(page, "big.csv", ["y,x", ...rows].join("\n"));
  await user.finished(page);
  await user.chooseSharing(page, "Link");
  await field(page, "Include the data").check();
  await expectText(page.locator(".share .error"), /too long.*HTML file/);
  expect(await field(page, "Link to copy").count()).toBe(0);
});

test.each([
  ["cut short", (link) => link.slice(0, -30), /damaged.*cut short/],
  ["from a newer version", (link) => link.replace(/1$/, "99"), /newer version/],
])("a link that is %s gets a clear message, above a page that works", async (_, spoil, message) => {
  const page = await site.open(spoil(sample("link-1.txt")));
  await expectText(page.getByRole("alert"), message);
  await button(page, /^What can sixteen rows/).click();
  expect(await pValueOf(page, "F")).toBe(user.LONGLEY_F.toFixed(3));
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a reload keeps the work, a visited link does not overwrite it, and the control clears it", async () => {
  const page = await user.openOwnFile(site);
  await expectText(page.locator(".masthead-tools"), /Kept in this browser/);
  await page.reload();
  expect(await pValueOf(page, "F")).toBe(YEARS_F);

  await page.goto(`${site.host.url}#example=longley&v=1`);
  await expectText(page.locator(".data-name"), /longley/);
  await page.goto(site.host.url);
  await expectText(page.locator(".data-name"), /firms\.csv/);

  await button(page, "Clear and start again").click();
  await page.waitForFunction(() => localStorage.length === 0);
  await page.reload();
  await page.locator(".start").waitFor();
  expect(await page.locator(".notice").count()).toBe(0);
});

test("where storage is blocked the page works, and says that it keeps nothing", async () => {
  const block = () => {
    const get = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
  };
  const page = await user.openOwnFile(site, { prepare: (context) => context.addInitScript(block) });
  expect(await pValueOf(page, "F")).toBe(YEARS_F);
  await expectText(page.locator(".masthead-tools"), /Not kept/);
});
