import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// The headless shell opens a page in a fifth of the time, since it builds no window around it.
const BROWSER_NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The system's browser: CHROMIUM if that is set, else the first on PATH. */
export function findChromium() {
  const onPath = BROWSER_NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? [...onPath, MAC_CHROME].find(existsSync);
  if (!found)
    throw new Error("The browser tests need Chromium or Chrome. Put it on PATH, or set CHROMIUM to its path.");
  return found;
}
