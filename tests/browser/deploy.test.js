// The manual's recipes for deploying, run as they are written. Each runs twice, with a change to the site between.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import * as user from "./calculator.js";
import { SITE_FOLDER, useSite } from "./harness.js";

const site = useSite();
const manual = readFileSync(new URL("../../web/docs/hosting.md", import.meta.url), "utf8");
const recipeUnder = (heading) => manual.split(`### ${heading}\n`)[1].split("```")[1].replace(/^sh/, "");

const GIT_SETTINGS = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "test",
  GIT_COMMITTER_NAME: "test",
  EMAIL: "test@example.invalid",
};

test.each([
  { heading: "On a plain server", before: "", after: "" },
  {
    heading: "On GitHub Pages",
    before: 'git init --quiet && git init --quiet --bare origin.git && git remote add origin "$PWD/origin.git"',
    after: 'git clone --quiet --branch gh-pages origin.git "$SITE"',
  },
])("the recipe $heading can be repeated", async ({ heading, before, after }) => {
  const project = mkdtempSync(join(tmpdir(), "manyreg-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const SITE = join(project, "served", "manyreg");
  const env = { ...process.env, ...GIT_SETTINGS, SITE, TMPDIR: project };
  const shell = (commands) => execFileSync("sh", ["-ec", commands], { cwd: project, env, stdio: "pipe" });

  cpSync(SITE_FOLDER, join(project, "dist", "site"), { recursive: true });
  shell(before);
  shell(recipeUnder(heading));
  appendFileSync(join(project, "dist", "site", "start.js"), '\ndocument.title = "Deployed anew";');
  shell(recipeUnder(heading));
  shell(after);

  expect(existsSync(join(SITE, "site"))).toBe(false);
  const page = await site.open(`${pathToFileURL(join(SITE, "index.html"))}#example=longley&draws=99&v=1`);
  expect(await user.pValueOf(page, "F")).toBe(user.LONGLEY_F.toFixed(3));
  expect(await page.title()).toBe("Deployed anew");
});
