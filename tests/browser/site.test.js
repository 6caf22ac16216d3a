import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { TESTS } from "../../web/engine/catalogue.ts";
import * as user from "./calculator.js";
import { expectText, PATIENCE_MS, SITE_FOLDER, useSite } from "./harness.js";

const site = useSite({ keepsOfflineCopy: true });
const built = (path) => readFileSync(join(SITE_FOLDER, path), "utf8");
const manualPages = () => readdirSync(join(SITE_FOLDER, "manual")).filter((name) => name.endsWith(".html"));
const keptOffline = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const isStored = (page, path) => page.evaluate(async (path) => !!(await caches.match(path)), path);

const isOnDemand = (path) => /^(parts|manual)\//.test(path);
const LONGLEY_F = user.LONGLEY_F.toFixed(3);

/** The page after a first result, with all of its offline copy stored. */
async function openStored() {
  const page = await user.openExample(site, "longley");
  await keptOffline(page);
  await expect.poll(() => isStored(page, "manual/index.html"), { timeout: PATIENCE_MS }).toBe(true);
  return page;
}

// The largest example's data, which is the one part that its answer may wait for.
const isExampleData = (path) => path.startsWith("parts/macrodata");

test("at most 650 kB gzipped is loaded up to an example's first result, the app's offline copy included", async () => {
  site.host.sent.length = 0;
  site.host.stalls = (path) => isOnDemand(path) && !isExampleData(path);
  const page = await site.open();
  await keptOffline(page);
  expect(site.requests.filter((url) => isOnDemand(url.slice(site.host.url.length)))).toEqual([]);
  await user.button(page, /^Does inflation/).click();
  expect(await user.pValueOf(page, "F")).toBe("0.012"); // from R, as in main-job.test.js
  expect(site.host.sent.map(({ path }) => path)).toContain("start.js");
  expect(site.host.sent.reduce((sum, { content }) => sum + gzipSync(content).length, 0)).toBeLessThanOrEqual(650_000);
});

test("a part that cannot be fetched says so, spares the answer, and can be tried again", async () => {
  const page = await site.open("#draws=99&v=2", { serviceWorkers: "block" });
  site.host.isDown = true;
  await user.dropFile(page, "firms.csv", user.GRUNFELD);
  await user.typeAnalysis(page, user.GRUNFELD_MODEL, "factor(year)");
  expect(await user.pValueOf(page, "F")).toBe(user.YEAR_EFFECTS.F.toFixed(3));
  await expectText(page.locator(".figure .error"), /could not be loaded/);
  await user.unfold(page, "Export Tables");
  await expectText(page.locator(".export .error"), /could not be loaded/);
  site.host.isDown = false;
  await user.button(page.locator(".export"), "Try again").click();
  await user.button(page, "R script").waitFor();
  await user.button(page, "Try again").first().click();
  await page.locator(".figure svg[role=img]").first().waitFor();
});

test.each([
  ["before it answers", true],
  ["in the middle of a file", "midway"],
])("when the server stalls %s, a reload comes from the offline copy", async (_, stall) => {
  const page = await openStored();
  site.host.stalls = () => stall;
  await page.reload();
  expect(await user.pValueOf(page, "F")).toBe(LONGLEY_F);
  await page.locator(".figure svg[role=img]").first().waitFor();
});

test("every page has a security policy that allows neither eval nor inline scripts", () => {
  for (const path of ["index.html", ...manualPages().map((name) => `manual/${name}`)])
    expect(built(path), path).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
  // The frame narrows this to its own origin as it starts, which hosts.test.js checks.
  expect(built("embed.html")).toContain("default-src 'none'; script-src 'self' https: http: 'wasm-unsafe-eval';");
});

test("after one visit the site works with its server gone, and a new deployment still arrives", async () => {
  const page = await openStored();
  site.host.isDown = true;
  await page.reload();
  expect(await user.pValueOf(page, "F")).toBe(LONGLEY_F);
  await page.getByRole("link", { name: "Lab" }).click();
  await page.locator(".lab svg[role=img]").waitFor();
  await page.getByRole("link", { name: "Manual" }).click();
  await expectText(page.locator("h1"), /manyreg/);

  site.host.isDown = false;
  site.host.pages.set("start.js", `${built("start.js")}\ndocument.title = "Deployed anew";`);
  await page.goto(site.host.url);
  expect(await page.title()).toBe("Deployed anew");

  // The deployment's own service worker then renews the offline copy.
  site.host.pages.set("offline.js", built("offline.js").replace(/BUILD = "\w+"/, 'BUILD = "next"'));
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect
    .poll(() => page.evaluate(() => caches.keys()), { timeout: PATIENCE_MS })
    .toEqual([expect.stringMatching(/ next$/)]);
  site.host.isDown = true;
  await page.reload();
  expect(await page.title()).toBe("Deployed anew");
  expect(await isStored(page, "manual/index.html")).toBe(true);
});

test("the manual's links and anchors all lead somewhere, and it lists every test", () => {
  const broken = manualPages().flatMap((name) =>
    [...built(`manual/${name}`).matchAll(/<(?:a|img) [^>]*?(?:href|src)="([^":]*)"/g)]
      .map(([, address]) => address.split("#"))
      .filter(([file, anchor]) => {
        const path = `manual/${file || name}`;
        if (!existsSync(join(SITE_FOLDER, path))) return true;
        return anchor && !file.startsWith("..") && !built(path).includes(`id="${decodeURIComponent(anchor)}"`);
      })
      .map((parts) => `${name}: ${parts.join("#")}`),
  );
  expect(broken).toEqual([]);
  for (const method of Object.keys(TESTS)) expect(built("manual/methods.html")).toContain(`<code>${method}</code>`);
});

test("the examples on the manual's embedding page run live", async () => {
  const page = await site.open("manual/embedding.html");
  const first = page.locator("manyreg-calculator").first();
  await first.scrollIntoViewIfNeeded();
  expect(await user.pValueOf(first, "F")).toBe(user.YEAR_EFFECTS.F.toFixed(3));
  const second = page.locator("manyreg-calculator").nth(1);
  await second.scrollIntoViewIfNeeded();
  await user.button(second, "Run the tests").click();
  await second.getByRole("img", { name: /Histogram/ }).waitFor();
});

test("the lesson on clusters shows what its text says", async () => {
  const page = await site.open("manual/lesson-4-clusters-and-effects.html");
  const [models, sideBySide, leads, oneAdopter] = await page.locator("manyreg-calculator").all();
  await models.scrollIntoViewIfNeeded();
  // e <- transform(read.csv("public/examples/event-study.csv"), policy = !is.na(adopted) & year >= adopted)
  // lm(employment ~ policy, e), then with region, then with factor(year) too.
  expect(await user.keptRows(models)).toContainEqual(["policy", "3.90", "2.79", "1.41", "1.41"]);
  await sideBySide.scrollIntoViewIfNeeded();
  // The second is as in event-study.test.js.
  await expectText(sideBySide.getByRole("table"), /1\.41[^]*1\.56/);
  await leads.scrollIntoViewIfNeeded();
  await expectText(leads.locator(".answer h2"), /not rejected/);
  await oneAdopter.scrollIntoViewIfNeeded();
  await expectText(oneAdopter.locator(".answer"), /^No test/);
  await expectText(await user.grounds(oneAdopter), /n = 416 rows[^]*26 clusters/);
});
