// Builds the static site: two pages, one classic script, the manual and the service worker.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { framePage, indexPage } from "../site/html.mjs";
import { manualPages } from "../site/manual.mjs";
import { inlineAssets } from "./inline-assets.mjs";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const textOf = (path) => readFileSync(inRoot(path), "utf8");

async function bundle(entry, format) {
  const [{ output }] = await build({
    configFile: false,
    root: inRoot(""),
    logLevel: "error",
    publicDir: false,
    plugins: [inlineAssets()],
    build: { write: false, target: "es2021", lib: { entry: inRoot(entry), formats: [format], name: "manyreg" } },
  });
  return output[0].code;
}

/**
 * A classic script runs in sandboxed frames and from file://, where modules do not. The function around it lets it
 * copy itself into a self-contained page. The byte order mark makes it UTF-8 whatever the page that loads it says.
 */
export async function appScript() {
  return `\ufeff(function manyregScript(){${await bundle("web/app/main.ts", "iife")}\n})();\n`;
}

function filesIn(folder, pattern) {
  const names = readdirSync(inRoot(folder)).filter((name) => pattern.test(name));
  return names.map((name) => [name, readFileSync(inRoot(`${folder}/${name}`))]);
}

export async function manualFiles() {
  const catalogue = await import(
    `data:text/javascript,${encodeURIComponent(await bundle("web/engine/catalogue.ts", "es"))}`
  );
  const sources = filesIn("web/docs", /\.md$/).map(([name, text]) => [name.replace(/\.md$/, ""), String(text)]);
  const images = filesIn("web/docs", /\.(png|svg)$/).map(([name, bytes]) => [`manual/${name}`, bytes]);
  return { ...manualPages(Object.fromEntries(sources), catalogue), ...Object.fromEntries(images) };
}

/** Its text changes with any of the files, which is what makes browsers install it again. */
function serviceWorker(app, manual) {
  const hash = createHash("sha256");
  for (const content of Object.values({ ...app, ...manual })) hash.update(content);
  const constants = { APP: Object.keys(app), MANUAL: Object.keys(manual), BUILD: hash.digest("hex").slice(0, 16) };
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
  const app = { ...pageFiles(), "manyreg.js": await appScript() };
  const manual = await manualFiles();
  const files = [
    ...Object.entries({ ...app, ...manual, "offline.js": serviceWorker(app, manual) }),
    ...filesIn("public/examples", /\.csv$/).map(([name, bytes]) => [`examples/${name}`, bytes]),
  ];
  rmSync(folder, { recursive: true, force: true });
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
