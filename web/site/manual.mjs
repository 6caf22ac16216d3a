// The manual's Markdown as pages of the site.
import { Marked, Renderer } from "marked";
import { htmlPage, masthead } from "./html.mjs";

/** The order of the contents. A page that is not named here joins the last section. */
const SECTIONS = {
  "Using it": [
    "index",
    "from-stata-or-r",
    "choosing-a-test",
    "doubts",
    "files",
    "models",
    "diagnostics",
    "clusters",
    "instruments",
    "staggered",
    "design-check",
    "exports",
  ],
  Teaching: ["embedding", "lab", "lesson-", "hosting"],
  Reference: ["methods", "validation", "performance", "command-line", "api", "architecture", "notices"],
};

const escape = (text, unsafe = /[&<>"]/g) => text.replace(unsafe, (char) => `&#${char.charCodeAt(0)};`);

/** GitHub's rule, so that links to headings work in both places. */
const slug = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

function catalogueTable({ TESTS, INTERVALS, SOURCES }) {
  // The surnames, and the year if there is one.
  const cited = (source) =>
    /^.*?\(\d{4}\)|^[^,]*/.exec(SOURCES[source] ?? "Classical")[0].replace(/,( [A-ZØ]\.)+/g, "");
  const table = (heading, methods) =>
    [
      `| ${heading} | What it does | Assumes | Source |`,
      "|---|---|---|---|",
      ...Object.entries(methods).map(
        ([name, { label, explanation, assumptions, source, builtFrom }]) =>
          `| ${label}<br>\`${name}\` | ${explanation} | ${assumptions} | ${builtFrom ? "This project’s own" : cited(source)} |`,
      ),
    ].join("\n");
  return `${table("Test", TESTS)}\n\n${table("Interval", INTERVALS)}`;
}

const codeBlock = (text) => `<pre tabindex="0"><code>${escape(text)}</code></pre>\n`;

/** A block of `name: value` lines is a live calculator with those attributes, and the HTML that makes it. */
function liveEmbed(text) {
  const attributes = text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const [, name, value] = /^([a-z-]+):\s*(.*)$/.exec(line) ?? [];
      if (!name) throw new Error(`A live embed in the manual has a line that is not "name: value": ${line}`);
      return `\n  ${name}='${escape(value, /[&'<]/g)}'`;
    });
  const tag = `<manyreg-calculator${attributes.join("")}\n></manyreg-calculator>`;
  const source = codeBlock(`<script src="https://YOUR-SITE/manyreg.js" defer></script>\n${tag}`);
  return `${tag}\n<details class="source"><summary>The HTML for this</summary>${source}</details>\n`;
}

const markdown = new Marked({
  renderer: {
    code: ({ text, lang }) => (lang === "manyreg" ? liveEmbed(text) : codeBlock(text)),
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${slug(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    table(token) {
      const table = Renderer.prototype.table.call(this, token).replace(/<th[^>]*><\/th>/g, "<td></td>");
      return `<div class="table-scroll" tabindex="0">${table}</div>\n`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      // The repository's other files are not part of the site.
      if (href.startsWith("../")) return text;
      return `<a href="${escape(href.replace(/^([\w-]+)\.md\b/, "$1.html"))}">${text}</a>`;
    },
  },
});

function contents(pages, current) {
  const matching = (name) =>
    pages.filter((page) => (name.endsWith("-") ? page.name.startsWith(name) : page.name === name));
  const sections = Object.entries(SECTIONS).map(([heading, names]) => [heading, names.flatMap(matching)]);
  sections.at(-1)[1].push(...pages.filter((page) => !sections.some(([, members]) => members.includes(page))));
  const item = ({ name, title }) =>
    `<li><a href="${name}.html"${name === current ? ' aria-current="page"' : ""}>${title}</a></li>`;
  const lists = sections.map(([heading, members]) => `<p>${heading}</p><ul>${members.map(item).join("")}</ul>`);
  return `<nav class="contents" aria-label="Manual">${lists.join("\n")}</nav>`;
}

/** From `{ name: Markdown }` to `{ path: HTML }`. */
export function manualPages(sources, catalogue) {
  const pages = Object.entries(sources).map(([name, text]) => ({
    name,
    title: escape(/^# (.*)$/m.exec(text)?.[1].replaceAll("`", "") ?? name),
    html: markdown.parse(text.replace("<!-- catalogue -->", () => catalogueTable(catalogue))),
  }));
  return Object.fromEntries(
    pages.map(({ name, title, html }) => [
      `manual/${name}.html`,
      htmlPage({
        title: `${title} · manyreg`,
        root: "../",
        script: html.includes("<manyreg-calculator"),
        body: `${masthead(true)}\n<div class="manual"><main>${html}</main>\n${contents(pages, name)}</div>`,
      }),
    ]),
  );
}
