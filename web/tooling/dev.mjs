// `npm run dev`: the site straight from its sources. A style sheet is swapped in place. Any other change reloads the
// page, which takes up its kept work again, and a change to the C++ first rebuilds the core.
import { extname, join, relative } from "node:path";
import { createServer } from "vite";
import { rebuildWasm } from "./cmake.mjs";
import { inlineAssets } from "./inline-assets.mjs";
import { ROOT, say } from "./run.mjs";
import { appScripts } from "./scripts.mjs";
import { manualFiles, pageFiles } from "./site.mjs";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };
const MODULES = ["/@vite/client", "/web/app/main.ts"].map((path) => `<script type="module" src="${path}"></script>`);

/** The page loads its modules, not the bundle. The site's security policy would block Vite's socket. */
const withModules = (html) =>
  html
    .replace(/<meta http-equiv="Content-Security-Policy".*/, "")
    .replace(/<script src=".*start\.js" defer><\/script>/, "")
    .replace("</head>", `${MODULES.join("")}</head>`);

/** There is no offline.js, so that no stored copy hides a change. The bundle serves embeds on other pages. */
async function siteFile(path) {
  if (path === "manyreg.js") return (await appScripts()).whole;
  const content = (path.startsWith("manual/") ? await manualFiles() : pageFiles())[path];
  return content && path.endsWith(".html") ? withModules(content) : content;
}

function servePages(request, response, next) {
  const path = request.url.replace(/\?.*/, "").replace(/\/$/, "/index.html").slice(1);
  siteFile(path).then((content) => {
    if (!content) return next();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "image/png" }).end(content);
  }, next);
}

/** One build runs at a time, and the changes made meanwhile share the next. */
function coreRebuilder(server) {
  let last = Promise.resolve();
  let isWaiting = false;
  const rebuild = async () => {
    isWaiting = false;
    say("rebuilding the core");
    const { passed, output } = await rebuildWasm();
    say(passed ? "the core is rebuilt" : output);
    if (!passed) return server.ws.send({ type: "error", err: { message: output, stack: "" } });
    server.moduleGraph.invalidateAll();
    server.ws.send({ type: "full-reload" });
  };
  return () => {
    if (!isWaiting) last = last.then(rebuild);
    isWaiting = true;
  };
}

function configureServer(server) {
  const rebuildCore = coreRebuilder(server);
  server.middlewares.use(servePages);
  server.watcher.on("all", (_, file) => {
    const path = relative(ROOT, file).replaceAll("\\", "/");
    if (/^cpp\/.*\.(cpp|h|cmake)$|^CMakeLists\.txt$/.test(path)) rebuildCore();
    if (/^web\/(docs\/|site\/site\.css)/.test(path)) server.ws.send({ type: "full-reload" });
  });
}

export async function serveSources() {
  const server = await createServer({
    configFile: false,
    root: ROOT,
    appType: "custom",
    clearScreen: false,
    publicDir: false,
    plugins: [inlineAssets(), { name: "manyreg-dev", configureServer }],
    optimizeDeps: { entries: ["web/app/main.ts"] },
    server: { host: "127.0.0.1", watch: { ignored: ["build", "dist"].map((name) => join(ROOT, name, "**")) } },
  });
  await server.listen();
  server.printUrls();
}
