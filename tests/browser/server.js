// A plain static host for the tests: no CORS, no special headers, and revalidation by ETag.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".csv": "text/csv",
};

/** Serves `folder` under `base`. Entries of `pages`, by path, add to its files or replace them. */
export async function startServer({ folder, base = "/", headers = {} } = {}) {
  const pages = new Map();
  const sent = [];
  const contentOf = (path) =>
    pages.get(path) ?? (folder && existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined);

  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const path = pathname.replace(/\/$/, "/index.html").slice(base.length);
    const content = pathname.startsWith(base) && !host.isDown ? contentOf(path) : undefined;
    if (host.isDown) return request.destroy();
    if (content === undefined) return response.writeHead(404, headers).end();
    const stall = host.stalls(path);
    if (stall === "midway")
      response.writeHead(200, { "content-type": TYPES[extname(path)] }).write(content.slice(0, 10));
    if (stall) return;
    const etag = `"${createHash("sha1").update(content).digest("hex")}"`;
    if (request.headers["if-none-match"] === etag) return response.writeHead(304, { etag }).end();
    sent.push({ path, content });
    response.writeHead(200, { "content-type": TYPES[extname(path)], etag, ...headers }).end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  const host = {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    pages,
    /** Every body that was sent. */
    sent,
    isDown: false,
    /** Whether a request for this path is left hanging: before any answer, or "midway" through it. */
    stalls: () => false,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  return host;
}
