// The service worker. The network comes first, so a new deployment is seen at once. The copy serves when the network
// fails, or stalls.
/* global START, REST, BUILD */
const PREFIX = `manyreg ${self.registration.scope} `;
const CACHE = PREFIX + BUILD;
const addressOf = (file) => new URL(file, self.registration.scope).href;
const kept = new Set([...START, ...REST].map(addressOf));

/** A file that has not arrived whole by then is taken from the copy. */
const PATIENCE_MS = 2500;
/** After a stall the page's other files do not wait, for this long. */
const STALL_MS = 10_000;
let stalledUntil = 0;

async function keep(files) {
  const cache = await caches.open(CACHE);
  const held = new Set((await cache.keys()).map(({ url }) => url));
  const missing = files.map(addressOf).filter((address) => !held.has(address));
  // "no-cache" asks the server whether the browser's copy is current, and so does not download it twice.
  await cache.addAll(missing.map((address) => new Request(address, { cache: "no-cache" })));
}

/** The rest waits until the page has its first result, or needs some of it. A failure is made good at the next chance. */
let keepingRest;
function keepRest(event) {
  keepingRest ??= keep(REST).catch(() => (keepingRest = undefined));
  event.waitUntil(keepingRest);
}

const outdatedCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);

/** An update stores everything, so that a whole copy never gives way to part of one. */
async function install() {
  await keep((await outdatedCaches()).length > 0 ? [...START, ...REST] : START);
  await self.skipWaiting();
}

async function takeOver() {
  await Promise.all((await outdatedCaches()).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** Null if the server fails. The body is read too, because a transfer can stall after its headers. */
async function arrival(response) {
  const fresh = await response;
  if (fresh.type === "opaqueredirect") return fresh;
  await fresh.clone().arrayBuffer();
  return fresh.ok ? fresh : null;
}

async function fromNetwork(request) {
  const controller = new AbortController();
  const timer = setTimeout(() => {
    stalledUntil = Date.now() + STALL_MS;
    controller.abort();
  }, PATIENCE_MS);
  const fresh = await arrival(fetch(request, { cache: "no-cache", signal: controller.signal })).catch(() => null);
  clearTimeout(timer);
  return fresh;
}

async function respond(request, address) {
  const copy = await caches.match(address, { cacheName: CACHE });
  if (!copy) return fetch(request);
  // A part's name changes with its content, so its copy is never out of date.
  const asksServer = !address.startsWith(addressOf("parts/")) && Date.now() >= stalledUntil;
  // A browser refuses a redirected response for a page, and some hosts redirect name.html to name.
  return (asksServer && (await fromNetwork(request))) || new Response(copy.body, copy);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("message", keepRest);

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const path = origin + pathname;
  const address = [path, `${path}index.html`, `${path}.html`].find((candidate) => kept.has(candidate));
  if (!address || event.request.method !== "GET") return;
  const response = respond(event.request, address);
  event.respondWith(response);
  if (!START.map(addressOf).includes(address)) event.waitUntil(response.then(() => keepRest(event)));
});
