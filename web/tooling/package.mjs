// Bundles the library and the command line into dist/, with their dependencies inside, and writes the types.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { inlineAssets } from "./inline-assets.mjs";
import { ROOT, run } from "./run.mjs";

const DIST = join(ROOT, "dist");

export async function buildPackage() {
  await build({
    configFile: false,
    root: ROOT,
    logLevel: "error",
    publicDir: false,
    plugins: [inlineAssets()],
    build: {
      outDir: DIST,
      emptyOutDir: true,
      target: "es2022",
      minify: false,
      lib: { entry: { index: "web/index.ts", cli: "web/cli/main.ts" }, formats: ["es"] },
      rollupOptions: { external: [/^node:/], output: { chunkFileNames: "[name].js" } },
    },
  });
  chmodSync(join(DIST, "cli.js"), 0o755);
  run("tsc", ["-p", "web/tooling/tsconfig.types.json"]);
}
