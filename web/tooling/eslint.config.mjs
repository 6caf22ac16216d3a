import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["build/", "dist/", "**/samples/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: ["error", "smart"] } },
  {
    files: ["web/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["web/app/**"],
    ignores: ["web/app/ui/plot-library.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { name: "@observablehq/plot", allowTypeImports: true, message: "Use ui/plot.ts, which loads it on demand." },
      ],
    },
  },
);
