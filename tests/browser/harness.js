// Drives the built site in the system's Chromium.
import axe from "axe-core";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { findChromium } from "./chromium.js";
import { startServer } from "./server.js";

export const SITE_FOLDER = process.env.MANYREG_SITE ?? fileURLToPath(new URL("../../dist/site", import.meta.url));

/** Long, because a wait ends as soon as its condition holds and machines differ widely. */
export const PATIENCE_MS = 90_000;

/**
 * Call at the top of a test file. The site is served under a sub-path, and `other` is a second origin for course
 * pages. Every test fails on an uncaught error, a breach of the security policy or a request to any third origin.
 * Storing the offline copy takes a third of a short test's time, so it is left to the files that ask for it.
 */
export function useSite({ keepsOfflineCopy = false } = {}) {
  let browser;
  let contexts = [];
  let faults = [];

  const site = {
    /** The addresses requested during the current test. */
    requests: [],

    /**
     * Opens a path of the site, or a full address, in a fresh profile. `prepare(context)` runs before loading.
     * With `hasOwnPolicy`, the page's security policy is meant to be breached.
     */
    async open(path = "", { prepare, hasOwnPolicy, ...options } = {}) {
      const serviceWorkers = keepsOfflineCopy ? "allow" : "block";
      const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, serviceWorkers, ...options });
      contexts.push(context);
      context.setDefaultTimeout(PATIENCE_MS);
      context.on("request", (request) => site.requests.push(request.url()));
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("console", (message) => {
        if (!hasOwnPolicy && /Content Security Policy/.test(message.text())) faults.push(message.text());
      });
      await prepare?.(context);
      const page = await context.newPage();
      await page.goto(new URL(path, site.host.url).href);
      return page;
    },

    /** Opens a page with this body on the second origin. */
    openCoursePage(body, { head = "", ...options } = {}) {
      site.other.pages.set("course.html", `<!doctype html><html lang="en"><title>Course</title>${head}<body>${body}`);
      return site.open(`${site.other.url}course.html`, options);
    },
  };

  beforeAll(async () => {
    if (!existsSync(SITE_FOLDER)) throw new Error("The site is not built. Run `npm run build` first.");
    site.host = await startServer({ folder: SITE_FOLDER, base: "/some/path/" });
    site.other = await startServer({ headers: { "access-control-allow-origin": "*" } });
    browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  });

  afterEach(async () => {
    await Promise.all(contexts.map((context) => context.close()));
    const origins = [site.host, site.other].map(({ url }) => new URL(url).origin);
    const foreign = site.requests.filter((url) => /^(http|ws)/.test(url) && !origins.includes(new URL(url).origin));
    const found = [...faults, ...foreign];
    [contexts, faults, site.requests] = [[], [], []];
    site.host.pages.clear();
    Object.assign(site.host, { isDown: false, stalls: () => false });
    expect(found).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    site.host?.close();
    site.other?.close();
  });
  return site;
}

/**
 * No axe-core violation, and no sideways scrolling of the page. Numbers that are about to be replaced are faint on
 * purpose, so the page is judged once they have been. Those that stay faint must be inert, which axe-core passes over.
 */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  await expect.poll(() => page.locator(".stale:not([inert], [inert] *)").count(), { timeout: PATIENCE_MS }).toBe(0);
  const { violations } = await page.evaluate("axe.run({ iframes: false, resultTypes: ['violations'] })");
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)).toBe(
    0,
  );
}

/** Waits until the locator's text matches. */
export function expectText(locator, expected) {
  return expect
    .poll(() => locator.allInnerTexts().then((texts) => texts.join("\n")), { timeout: PATIENCE_MS })
    .toMatch(expected);
}

/** Presses a control and gives the file that it saves. */
export async function downloadBy(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return {
    name: download.suggestedFilename(),
    bytes: Buffer.concat(await (await download.createReadStream()).toArray()),
  };
}
