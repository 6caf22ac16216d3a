// The element on pages that have rules of their own.
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectText, useSite } from "./harness.js";

const site = useSite();
const LONGLEY_F = user.LONGLEY_F.toFixed(3);

const element = (attributes) =>
  `<script src="${site.host.url}manyreg.js"></script><manyreg-calculator ${attributes}></manyreg-calculator>`;

// As reveal.js does: it spares only a field that is the document's active element, which one in a shadow root is not.
const DECK = `<script>
  window.shortcuts = [];
  for (const name of ["keydown", "keypress", "keyup"])
    document.addEventListener(name, (event) => {
      if (/input|textarea/i.test(document.activeElement.tagName)) return;
      shortcuts.push(event.key);
      event.preventDefault();
    });
</script>`;

test("keys typed in the element stay in it, and a slide deck keeps the others", async () => {
  const page = await site.openCoursePage(`<h1>Slide</h1>${element('example="grunfeld" draws="99"')}${DECK}`);
  const formula = user.field(page, "Formula");
  await formula.fill("");
  await formula.pressSequentially("log(invest) ~ value + firm");
  await formula.press("ArrowLeft");
  expect(await formula.inputValue()).toBe("log(invest) ~ value + firm");
  expect(await page.evaluate("shortcuts")).toEqual([]);

  await page.getByRole("heading", { name: "Slide" }).click();
  await page.keyboard.down("n");
  expect(await page.evaluate("shortcuts")).toEqual(["n"]);
});

test("the element computes in a page that has no address, as in a notebook's output", async () => {
  const page = await site.openCoursePage(
    `<iframe width="800" height="900" srcdoc='${element('example="longley"')}'></iframe>`,
  );
  expect(await user.pValueOf(page.frameLocator("iframe"), "F")).toBe(LONGLEY_F);
});

const under = (policy) => `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
const open = (policy, body) => site.openCoursePage(body, { head: under(policy), hasOwnPolicy: true });

test.each([
  ["worker-src 'self'", /worker-src directive must allow blob:/],
  ["default-src * 'unsafe-inline'", /worker-src directive must allow blob:/],
  ["script-src *; worker-src blob:", /script-src directive must allow 'wasm-unsafe-eval'/],
  ["require-trusted-types-for 'script'", /leave out the require-trusted-types-for directive/],
])("under the policy %s, the element names the directive and points to the iframe", async (policy, directive) => {
  const page = await open(policy, element('example="longley"'));
  const message = page.getByRole("alert").first();
  await expectText(message, directive);
  expect(await message.innerText()).toMatch(/^This page’s Content Security Policy forbids .* as an iframe/);
});

test("the lab, which reads no file, says the same", async () => {
  const page = await open("worker-src 'self'", element(`lab='{"preset":"gregory"}'`));
  await expectText(page.getByRole("alert"), /^This page’s Content Security Policy .* worker-src/);
});

test("the iframe computes under a policy that stops the element", async () => {
  const frame = `<iframe sandbox="allow-scripts" width="800" height="900" src="${site.host.url}embed.html#example=longley&v=1">`;
  const page = await open(`default-src 'none'; frame-src ${new URL(site.host.url).origin}`, frame);
  expect(await user.pValueOf(page.frameLocator("iframe"), "F")).toBe(LONGLEY_F);
});

test("the frame's own policy lets it load no script from another origin", async () => {
  site.other.pages.set("foreign.js", "");
  const page = await site.open("embed.html#example=longley&v=1", { hasOwnPolicy: true });
  await page.locator("svg[role=img]").first().waitFor();
  const outcome = (src) =>
    new Promise((resolve) => {
      const settle = ({ type }) => resolve(type);
      document.head.append(Object.assign(document.createElement("script"), { src, onload: settle, onerror: settle }));
    });
  expect(await page.evaluate(outcome, `${site.other.url}foreign.js`)).toBe("error");
});

test("the element needs no more than the manual says", async () => {
  const script = new URL(site.host.url).origin;
  const policy = `default-src 'none'; script-src ${script} 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
  const page = await site.openCoursePage(element('example="longley"'), { head: under(policy) });
  expect(await user.pValueOf(page, "F")).toBe(LONGLEY_F);
  await page.locator("svg[role=img]").first().waitFor();
});
