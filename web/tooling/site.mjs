// Builds the static site: two pages, the scripts, the manual and the service worker.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { framePage, indexPage } from "../site/html.mjs";
import { manualPages } from "../site/manual.mjs";
import { appScripts, bundle } from "./scripts.mjs";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const textOf = (path) => readFileSync(inRoot(path), "utf8");

function filesIn(folder, pattern) {
  const names = readdirSync(inRoot(folder)).filter((name) => pattern.test(name));
  return names.map((name) => [name, readFileSync(inRoot(`${folder}/${name}`))]);
}

export async function manualFiles() {
  const [{ code }] = await bundle("web/engine/catalogue.ts", "es");
  const catalogue = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const sources = filesIn("web/docs", /\.md$/).map(([name, text]) => [name.replace(/\.md$/, ""), String(text)]);
  const images = filesIn("web/docs", /\.(png|svg)$/).map(([name, bytes]) => [`manual/${name}`, bytes]);
  return { ...manualPages(Object.fromEntries(sources), catalogue), ...Object.fromEntries(images) };
}

/** Its text changes with any of the files, which is what makes browsers install it again. */
function serviceWorker(first, rest) {
  const hash = createHash("sha256");
  for (const content of Object.values({ ...first, ...rest })) hash.update(content);
  const constants = { START: Object.keys(first), REST: Object.keys(rest), BUILD: hash.digest("hex").slice(0, 16) };
  const lines = Object.entries(constants).map(([name, value]) => `const ${name} = ${JSON.stringify(value)};\n`);
  return lines.join("") + textOf("web/site/offline.js");
}

/** The app's files other than its scripts. */
export const pageFiles = () => ({
  "index.html": indexPage(),
  "embed.html": framePage(),
  "site.css": ["app/styles/tokens", "app/styles/base", "site/site"].map((name) => textOf(`web/${name}.css`)).join("\n"),
  "icon.svg": textOf("web/site/icon.svg"),
});

export async function buildSite(folder = inRoot("dist/site")) {
  const { start, parts, whole } = await appScripts();
  const first = { ...pageFiles(), "start.js": start };
  const rest = { ...parts, ...(await manualFiles()) };
  const files = [
    ...Object.entries({ ...first, ...rest, "manyreg.js": whole, "offline.js": serviceWorker(first, rest) }),
    ...filesIn("public/examples", /\.csv$/).map(([name, bytes]) => [`examples/${name}`, bytes]),
  ];
  rmSync(folder, { recursive: true, force: true });
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
