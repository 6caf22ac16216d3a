// Serves the built site to this computer alone.
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError } from "../common/input-error.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 4280;

const TYPES: Record<string, string | undefined> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** Throws for an address that is malformed or that leads out of `root`. */
function fileFor(root: string, url: string): string {
  const path = decodeURIComponent(url.replace(/[?#].*/, ""));
  if (path.split(/[\\/]/).includes("..")) throw new Error("outside the site");
  return join(root, path, path.endsWith("/") ? "index.html" : "");
}

async function answer(root: string, { method, url = "/" }: IncomingMessage, response: ServerResponse): Promise<void> {
  if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
  try {
    const file = fileFor(root, url);
    const content = await readFile(file);
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff" });
    response.end(content);
  } catch {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  }
}

function listen(root: string, port: number): Promise<Server> {
  const server = createServer((request, response) => void answer(root, request, response));
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, HOST, () => resolve(server)));
}

/** Resolves to the site's address. With no `port` it prefers one port, because the browser saves work by address. */
export async function serveSite(root: string, port?: number): Promise<string> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535))
    throw new InputError("invalid-option", `The port must be a whole number from 0 to 65535, not ${port}.`);
  const server = await listen(root, port ?? USUAL_PORT).catch(({ code }: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(root, 0);
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
    throw new InputError(
      "port-unavailable",
      `Port ${port} ${cause}. Choose another with --port, or --port 0 for any free one.`,
    );
  });
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}
