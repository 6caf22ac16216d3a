// A Vite plugin that carries the workers and the WebAssembly inside the JavaScript, so that nothing is fetched.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { build } from "vite";

const coreFile = (extension) => fileURLToPath(new URL(`../../build/wasm/core.${extension}`, import.meta.url));

// xz makes the core a quarter smaller than gzip does. The options suit code, whose bytes have no alignment.
const packed = (file) =>
  execFileSync("xz", ["--stdout", "--check=crc32", "--lzma2=preset=9e,dict=2MiB,lc=4,pb=0", file], { maxBuffer: 1e8 });

async function bundleWorker(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    plugins: [inlineAssets()],
    build: { write: false, target: "es2021", lib: { entry, formats: ["iife"], name: "worker" } },
  });
  return output[0];
}

/**
 * `./x.worker.ts?source` is that worker as the text of one classic script.
 * `manyreg:core` is Emscripten's loader, and `manyreg:wasm` the WebAssembly, packed by xz, in base64.
 */
export function inlineAssets() {
  const asModule = (text) => `export default ${JSON.stringify(text)};`;
  return {
    name: "manyreg-inline-assets",
    enforce: "pre",
    resolveId: (id) => (id.startsWith("manyreg:") || id === "stream/web" ? `\0${id}` : null),
    async load(id) {
      if (id === "\0stream/web") return "export const { ReadableStream } = globalThis;"; // for the xz decoder
      if (id === "\0manyreg:core") return `${readFileSync(coreFile("js"), "utf8")}\nexport default createCore;`;
      if (id === "\0manyreg:wasm") return asModule(packed(coreFile("wasm")).toString("base64"));
      if (!id.endsWith("?source")) return null;
      const { code, moduleIds } = await bundleWorker(id.slice(0, -"?source".length));
      for (const file of moduleIds.filter(existsSync)) this.addWatchFile(file);
      return asModule(code);
    },
  };
}
