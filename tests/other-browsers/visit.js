// Runs in the browser under test, and works the site through frames. run.mjs appends the call, and judges the results.

const STEP_PATIENCE_MS = 30_000;

/** What `look` gives, once it gives something. */
async function until(look) {
  for (const end = Date.now() + STEP_PATIENCE_MS; Date.now() < end;) {
    const found = look();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Nothing came of ${look}`);
}

const loaded = (frame) => new Promise((resolve) => (frame.onload = () => resolve(frame.contentDocument)));

/** One frame shows at a time, because an element waits until it is in view. */
function show(attributes) {
  const frame = Object.assign(document.createElement("iframe"), { width: 1200, height: 700, ...attributes });
  document.body.replaceChildren(frame);
  return loaded(frame);
}

const withText = (page, selector, text) =>
  [...page.querySelectorAll(selector)].find((element) => element.textContent.trim() === text);

async function type(page, label, value) {
  const { control } = await until(() => withText(page, "label", label));
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

async function pValueOfF(page) {
  await until(() => page.querySelector(".results[data-state=done] .test-table"));
  const table = page.querySelector(".test-table table");
  const row = [...table.rows].find(({ cells }) => cells[0].firstChild?.textContent === "F");
  return row.cells[withText(table, "th", "p-value").cellIndex].textContent;
}

async function showElement(attributes, policy = "") {
  const head = policy && `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  const page = await show({ srcdoc: `${head}<script src="manyreg.js"></script><body>` });
  const element = page.createElement("manyreg-calculator");
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return page.body.appendChild(element);
}

async function directiveNamedUnder(policy) {
  const { shadowRoot } = await showElement({ example: "longley" }, policy);
  const message = await until(() => shadowRoot.querySelector("[role=alert]")?.textContent);
  return /Its (\S+) directive/.exec(message)?.[1] ?? message;
}

function stepsOf({ model, spec }) {
  let page;
  return {
    async "a dropped file is answered"() {
      page = await show({ src: "index.html#draws=499&v=1" });
      const { DataTransfer, DragEvent, File } = page.defaultView;
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([await (await fetch("examples/grunfeld.csv")).blob()], "firms.csv"));
      const area = await until(() => page.querySelector(".page"));
      const drop = () => new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
      await until(() => !area.dispatchEvent(drop())); // cancelled once the page is listening
      await type(page, "Formula", model);
      await type(page, "Null hypothesis", "factor(year)");
      return pValueOfF(page);
    },
    "a plot is drawn": () => until(() => !!page.querySelector(".figure svg[role=img]")),
    async "a reload keeps the file"() {
      await until(() => withText(page, ".masthead-tools span", "Kept in this browser"));
      const reloaded = loaded(page.defaultView.frameElement);
      page.location.reload();
      return pValueOfF(await reloaded);
    },
    async "the lab runs"() {
      const lab = JSON.stringify({ experiment: { n: 20, m: 5, r: 2, tests: ["f"], samples: 200 } });
      const { shadowRoot } = await showElement({ lab });
      return until(() => shadowRoot.textContent.includes("200 samples") && !!shadowRoot.querySelector(".lab-error"));
    },
    async "the element makes the released draws"() {
      const element = await showElement({ example: "grunfeld", ...spec, tests: JSON.stringify(spec.tests) });
      let report;
      element.addEventListener("manyreg-report", ({ detail }) => (report = detail));
      const { tests } = await until(() => report);
      return tests.slice(0, spec.tests.length).map(({ pValue }) => pValue);
    },
    async "the sandboxed iframe computes"() {
      let tests;
      addEventListener("message", ({ data }) => (tests ??= data.tests));
      await show({ sandbox: "allow-scripts", src: "relayed.html#example=longley&v=1" });
      return (await until(() => tests)).find(({ method }) => method === "f").pValue.toFixed(3);
    },
    "a policy against workers is named": () => directiveNamedUnder("worker-src 'self'"),
    "a policy against WebAssembly is named": () => directiveNamedUnder("script-src *; worker-src blob:"),
  };
}

globalThis.visit = async (given) => {
  const seen = {};
  for (const [name, step] of Object.entries(stepsOf(given))) seen[name] = await step().catch(String);
  const body = JSON.stringify({ agent: navigator.userAgent, seen });
  await fetch(given.inbox, { method: "POST", mode: "no-cors", body });
};
