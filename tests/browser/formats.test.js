// Links, settings, kept work and saved pages of every version open whole. The samples were written by the page of their version.
// A saved page's sample is the file without its script, which is replaced by today's.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectText, useSite } from "./harness.js";

const site = useSite();
const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8").trim();

function openKept(name, record) {
  const origins = [{ origin: new URL(site.host.url).origin, localStorage: [{ name, value: record }] }];
  return site.open("", { storageState: { cookies: [], origins } });
}
const openSaved = (markup) => site.openCoursePage(`<script src="${site.host.url}manyreg.js" defer></script>${markup}`);

async function openSettings(name) {
  const page = await site.open();
  await user.dropFile(page, name, sample(name));
  await page.locator(".notice").waitFor();
  await user.dropFile(page, "firms.csv", user.GRUNFELD);
  return page;
}

test.each([
  ["a link", () => site.open(sample("link-1.txt")), user.LONGLEY_F],
  ["a settings file", () => openSettings("settings-1.json"), user.YEAR_EFFECTS.F],
  ["kept work", () => openKept("manyreg", sample("saved-work-1.json")), user.YEAR_EFFECTS.F],
  ["a saved page", () => openSaved(sample("saved-page-1.txt")), user.LONGLEY_F],
])("%s of version 1 gives R's F test", async (_, open, pValue) => {
  expect(await user.pValueOf(await open(), "F")).toBe(pValue.toFixed(3));
});

// R 4.2.2, sandwich 3.0.2:
//   g <- read.csv("public/examples/grunfeld.csv"); g$before <- ave(g$value, g$firm, FUN = function(v) c(NA, head(v, -1)))
//   s <- lm(invest / capital ~ before, g, subset = firm != "IBM")
//   vcovCL(s, ~firm + year, type = "HC0", cadjust = FALSE); the kept column is lm(invest ~ value + capital, g).
async function expectRegression(page) {
  const { Estimate, ...others } = await user.regressionRow(page, "lag(value)");
  expect([Estimate, others["Standard error CV0 by firm and year"]]).toEqual(["0.0002112", "7.710e−5"]);
  await expectText(page.locator(".fit"), /n = 190/);
}

test.each([
  ["a link", () => site.open(sample("link-2.txt"))],
  ["kept work", () => openKept("manyreg /some/path/ 1-2", sample("saved-work-2.json"))],
  ["a saved page", () => openSaved(sample("saved-page-2.txt"))],
])("%s of version 2 gives R's regression, and its kept model", async (_, open) => {
  const page = await open();
  await expectRegression(page);
  expect(await user.keptRows(page)).toContainEqual(["Standard error of capital", "(0.0242)"]);
});

test("a settings file of version 2 gives R's regression", async () => {
  await expectRegression(await openSettings("settings-2.json"));
});

test("a link of version 3 gives its kept model's title, and its renamed and hidden rows", async () => {
  const page = await site.open(sample("link-3-arranged.txt"));
  const rows = await user.keptRows(page);
  expect(rows).toContainEqual(["Standard error of Plant", "(0.0242)"]);
  expect(rows.flat()).not.toContain("value");
  await page.getByRole("columnheader", { name: "(1) Pooled" }).waitFor();
});
