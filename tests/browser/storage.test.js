// Kept work: what "Kept in this browser" promises, with little space, several tabs, and several sites on one origin.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, SITE_FOLDER, useSite } from "./harness.js";

const site = useSite();
const { button, field, pValueOf } = user;
const YEARS_F = user.YEAR_EFFECTS.F.toFixed(3);

const tools = (page) => page.locator(".masthead-tools");
const isKept = (page) => expectText(tools(page), /Kept in this browser/);
const hypothesisOf = (page) => field(page, "Null hypothesis").inputValue();

async function newTab(page, path = "") {
  const tab = await page.context().newPage();
  await tab.goto(site.host.url + path);
  return tab;
}

async function changeHypothesis(page, hypothesis) {
  await user.typeAnalysis(page, user.GRUNFELD_MODEL, hypothesis);
  await isKept(page);
}

/** The number of data files in all of the origin's databases. */
const countFiles = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    let count = 0;
    for (const { name } of await indexedDB.databases())
      count += await result((await result(indexedDB.open(name))).transaction("files").objectStore("files").count());
    return count;
  });

test("a file for which there is no room is not called kept, until there is room", async () => {
  const page = await site.open("#draws=99&v=1");
  const browser = await page.context().newCDPSession(page);
  const { origin } = new URL(site.host.url);
  await browser.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 100_000 });
  const rows = Array.from({ length: 10_000 }, (_, row) => [Math.sin(row * row), Math.cos(row)]);
  await user.dropFile(page, "big.csv", ["y,x", ...rows].join("\n"));
  await user.typeAnalysis(page, "y ~ x", "x");
  await expectText(tools(page), /Not kept/);
  expect(await countFiles(page)).toBe(0);

  await browser.send("Storage.overrideQuotaForOrigin", { origin });
  await user.typeAnalysis(page, "y ~ x", "x = 1");
  await isKept(page);
  await page.reload();
  await expectText(page.locator(".data-name"), /big\.csv/);
});

test("two tabs that go on from the same work each keep their own, and a later visit finds both", async () => {
  const first = await user.openOwnFile(site);
  await isKept(first);
  const second = await newTab(first);
  await user.finished(second);
  await user.dropFile(second, "other.csv", user.GRUNFELD);
  await expectText(second.locator(".data-name"), /other\.csv/);
  await changeHypothesis(second, "value");
  await expectText(tools(first), /Kept in this browser\s+Other work \(1\)/);

  for (const tab of [first, second]) await tab.reload();
  expect(await pValueOf(first, "F")).toBe(YEARS_F);
  await expectText(first.locator(".data-name"), /firms\.csv/);
  expect(await hypothesisOf(second)).toBe("value");

  const later = await newTab(first);
  for (const tab of [first, second]) await tab.close();
  await expectText(later.locator(".data-name"), /other\.csv/);
  await later.setViewportSize({ width: 375, height: 700 });
  await user.unfold(later, "Other work");
  await expectAccessible(later);
  await button(later, "Open firms.csv").click();
  await expectText(later.locator(".data-name"), /firms\.csv/);
  expect(await pValueOf(later, "F")).toBe(YEARS_F);

  await user.unfold(later, "Other work");
  await button(later, "Remove other.csv").click();
  await button(later, "Clear and start again").click();
  await expect.poll(() => countFiles(later)).toBe(0);
  expect(await later.evaluate(() => localStorage.length)).toBe(0);
});

test("clearing one tab spares another that shows the same work", async () => {
  const first = await user.openOwnFile(site);
  await isKept(first);
  const second = await newTab(first);
  await button(second, "Clear and start again").click();
  await expectText(tools(second), /Other work \(1\)/);
  await isKept(first);
  for (const tab of [first, second]) await tab.reload();
  expect(await pValueOf(first, "F")).toBe(YEARS_F);
  await second.locator(".start").waitFor();
});

test("work that began from a link is kept beside the reader's own", async () => {
  const page = await user.openOwnFile(site);
  await isKept(page);
  await page.goto(`${site.host.url}#example=grunfeld&draws=99&v=1`);
  await expectText(tools(page), /^Other work \(1\)/);
  await changeHypothesis(page, "value");
  await user.unfold(page, "Other work");
  await button(page, "Open firms.csv").click();
  await expectText(page.locator(".data-name"), /firms\.csv/);
  expect(await pValueOf(page, "F")).toBe(YEARS_F);
});

test("two sites on one origin do not see or touch each other's work", async () => {
  for (const file of ["index.html", "start.js", "site.css"])
    site.host.pages.set(`second/${file}`, readFileSync(join(SITE_FOLDER, file)));
  const first = await user.openOwnFile(site, { serviceWorkers: "block" });
  await isKept(first);
  await first.goto(`${site.host.url}second/`);
  await first.locator(".start").waitFor();
  await user.dropFile(first, "other.csv", user.GRUNFELD);
  await isKept(first);
  await button(first, "Clear and start again").click();
  await expect.poll(() => countFiles(first)).toBe(1);
  expect(await tools(first).innerText()).toBe("");
  expect(await pValueOf(await newTab(first), "F")).toBe(YEARS_F);
});

test("a file kept by the first release opens, and its record, which may be another site's, stays as it was", async () => {
  const record = readFileSync(new URL("samples/saved-file-1.json", import.meta.url), "utf8").trim();
  const page = await site.open("manual/index.html");
  await page.evaluate(
    ([record, text]) =>
      new Promise((resolve) => {
        localStorage.setItem("manyreg", record);
        const opening = indexedDB.open("manyreg", 1);
        opening.onupgradeneeded = () =>
          opening.result.createObjectStore("files").put(new Blob([text]), JSON.parse(record).fileId);
        opening.onsuccess = resolve;
      }),
    [record, user.GRUNFELD],
  );
  await page.goto(site.host.url);
  expect(await pValueOf(page, "F")).toBe(YEARS_F);
  await changeHypothesis(page, "value");
  expect(await page.evaluate(() => localStorage.getItem("manyreg"))).toBe(record);

  await user.unfold(page, "Other work");
  await button(page, "Remove firms.csv").click();
  await expect.poll(() => countFiles(page)).toBe(1);
  await page.reload();
  await user.finished(page);
  expect(await hypothesisOf(page)).toBe("value");
});
