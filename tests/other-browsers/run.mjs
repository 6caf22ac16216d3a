// A short visit in Firefox and in WebKit, which stands in for Safari: npm run test:browsers [firefox] [webkit]
// The browser only has to open an address. The page there plays the user, and posts back what it saw.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { outputOf } from "../../web/tooling/run.mjs";
import { GRUNFELD_MODEL, LONGLEY_F, YEAR_EFFECTS } from "../browser/calculator.js";
import { startServer } from "../browser/server.js";

const PATIENCE_MS = 300_000;
const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));

function miniBrowser() {
  const folders = ["/usr/libexec", "/usr/lib", ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)];
  const found = folders.map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`).find(existsSync);
  if (!found) throw new Error("WebKitGTK 4.1 and its MiniBrowser are not installed.");
  return found;
}

/** A new profile calls its maker's servers. With the test's own server as its proxy, those calls go nowhere. */
function keepOffTheNetwork(profile, address) {
  const { hostname, port } = new URL(address);
  const proxy = { type: 1, http: hostname, http_port: Number(port), ssl: hostname, ssl_port: Number(port) };
  const settings = Object.entries({ ...proxy, failover_direct: false, allow_bypass: false });
  const lines = settings.map(([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
}

const BROWSERS = {
  firefox(address, profile) {
    keepOffTheNetwork(profile, address);
    const command = outputOf("firefox-esr", ["--version"]) ? "firefox-esr" : "firefox";
    return [command, "--headless", "--no-remote", "--profile", profile, address];
  },
  webkit: (address) => ["xvfb-run", "--auto-servernum", miniBrowser(), address],
};

const [released] = JSON.parse(readFileSync(fileAt("../reference/released-draws.json"), "utf8")).analyses;
const yearsF = YEAR_EFFECTS.F.toFixed(3);
const EXPECTED = {
  "a dropped file is answered": yearsF,
  "a plot is drawn": true,
  "a reload keeps the file": yearsF,
  "the lab runs": true,
  "the element makes the released draws": released.pValues,
  "the sandboxed iframe computes": LONGLEY_F.toFixed(3),
  "a policy against workers is named": "worker-src",
  "a policy against WebAssembly is named": "script-src",
};

/** Runs in the sandboxed frame. It waits for a plot too, which is a part that the frame has to fetch. */
function relay() {
  addEventListener("manyreg-report", ({ target, detail }) =>
    setInterval(() => target.shadowRoot.querySelector("svg[role=img]") && parent.postMessage(detail, "*"), 100),
  );
}

function addPages(pages, inbox) {
  const given = JSON.stringify({ model: GRUNFELD_MODEL, spec: released.spec, inbox });
  pages.set("visit.js", `${readFileSync(fileAt("visit.js"), "utf8")}\nvisit(${given});`);
  pages.set("visit.html", '<!doctype html><meta charset="utf-8"><body><script src="visit.js"></script>');
  // Nothing outside a sandbox can look into it.
  pages.set("relay.js", `(${relay})();`);
  const frame = readFileSync(fileAt("../../dist/site/embed.html"), "utf8");
  pages.set("relayed.html", frame.replace("</head>", '<script src="relay.js"></script></head>'));
}

/** What the page saw in this browser, by step. */
async function visitIn(name) {
  const host = await startServer({ folder: fileAt("../../dist/site") });
  const inbox = createServer().listen(0, "127.0.0.1");
  await once(inbox, "listening");
  addPages(host.pages, `http://127.0.0.1:${inbox.address().port}/`);
  const profile = mkdtempSync(join(tmpdir(), "manyreg-"));
  const [command, ...args] = BROWSERS[name](`${host.url}visit.html`, profile);
  // In a process group of its own, which also holds the display and the browser's helpers.
  const browser = spawn(command, args, { detached: true, stdio: "ignore", env: { ...process.env, HOME: profile } });
  const stopped = once(browser, "exit");
  try {
    const [request] = await Promise.race([
      once(inbox, "request", { signal: AbortSignal.timeout(PATIENCE_MS) }),
      stopped.then(() => Promise.reject(new Error(`${command} stopped before the visit was over.`))),
    ]);
    return JSON.parse(await text(request));
  } finally {
    if (browser.pid && browser.exitCode === null) process.kill(-browser.pid);
    host.close();
    inbox.close().closeAllConnections();
    await stopped;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

for (const name of process.argv.slice(2)) {
  const { agent, seen } = await visitIn(name);
  console.log(`${name}: ${agent}`);
  for (const [step, expected] of Object.entries(EXPECTED)) {
    const [ours, wanted] = [seen[step], expected].map((value) => JSON.stringify(value));
    console.log(ours === wanted ? `  ok      ${step}` : `  FAILED  ${step}: ${ours}, not ${wanted}`);
    if (ours !== wanted) process.exitCode = 1;
  }
}
