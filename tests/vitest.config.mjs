import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { inlineAssets } from "../web/tooling/inline-assets.mjs";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  plugins: [inlineAssets()],
  test: {
    include: ["tests/{web,browser}/**/*.test.{js,ts}"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    fileParallelism: false,
  },
});
