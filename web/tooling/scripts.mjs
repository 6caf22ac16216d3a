// The app as classic scripts, in two forms: start.js, which fetches the files in parts/ when an `import()` asks for
// them, and manyreg.js, which holds everything.
import { join } from "node:path";
import { build } from "vite";
import { runModules } from "../site/loader.js";
import { inlineAssets } from "./inline-assets.mjs";
import { ROOT } from "./run.mjs";

/** A byte order mark makes a script UTF-8, whatever the page that loads it says. */
const UTF8 = "\ufeff";

/** The chunks that the entry becomes, its own first. A chunk's name changes with its content. */
export async function bundle(entry, format, codeSplitting) {
  const [{ output }] = await build({
    configFile: false,
    root: ROOT,
    logLevel: "error",
    publicDir: false,
    plugins: [inlineAssets()],
    build: {
      write: false,
      target: "es2021",
      lib: { entry: join(ROOT, entry), formats: [format] },
      rollupOptions: {
        // Or all that index.ts offers would be loaded at the start, whichever part of the page uses it.
        treeshake: { moduleSideEffects: (id) => !id.startsWith(join(ROOT, "web")) },
        output: { chunkFileNames: "[name]-[hash].js", dynamicImportInCjs: false, codeSplitting },
      },
    },
  });
  return output;
}

const factoryOf = ({ code }) => `function(exports,require,wholeScript){"use strict";${code}\n}`;

/** The names of the chunk and of all that it imports, directly or not. */
function neededBy({ fileName }, chunks) {
  const names = new Set([fileName]);
  for (const name of names)
    chunks.find((chunk) => chunk.fileName === name).imports.forEach((other) => names.add(other));
  return [...names];
}

function scriptOf(included, deferred) {
  const entries = included.map((chunk) => `${JSON.stringify(chunk.fileName)}:${factoryOf(chunk)}`);
  return `${UTF8}(${runModules})({${entries.join(",")}},${JSON.stringify(deferred)});\n`;
}

export async function appScripts() {
  // What the start needs is one chunk, which is smaller than a chunk for each set of parts that share it.
  const chunks = await bundle("web/app/main.ts", "cjs", { groups: [{ name: "start", tags: ["$initial"] }] });
  const atStart = neededBy(chunks[0], chunks);
  const early = chunks.filter(({ fileName }) => atStart.includes(fileName));
  const late = chunks.filter((chunk) => !early.includes(chunk));
  const partOf = (chunk) => [`parts/${chunk.fileName}`, `${UTF8}document.currentScript.factory=${factoryOf(chunk)};\n`];
  return {
    start: scriptOf(early, Object.fromEntries(late.map((chunk) => [chunk.fileName, neededBy(chunk, chunks)]))),
    parts: Object.fromEntries(late.map(partOf)),
    whole: scriptOf(chunks, {}),
  };
}
