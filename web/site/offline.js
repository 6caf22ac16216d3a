// The service worker. The network comes first, so a new deployment is seen at once; the copy serves when it fails.
/* global APP, MANUAL, BUILD */
const PREFIX = `manyreg ${self.registration.scope} `;
const CACHE = PREFIX + BUILD;
const addressOf = (file) => new URL(file, self.registration.scope).href;
const kept = new Set([...APP, ...MANUAL].map(addressOf));

async function keep(files) {
  const cache = await caches.open(CACHE);
  const held = new Set((await cache.keys()).map(({ url }) => url));
  const missing = files.map(addressOf).filter((address) => !held.has(address));
  // "no-cache" asks the server whether the browser's copy is current, and so does not download it twice.
  await cache.addAll(missing.map((address) => new Request(address, { cache: "no-cache" })));
}

/** The manual waits until the page has its first result, or is opened. A failure is made good at the next chance. */
const keepManual = (event) => event.waitUntil(keep(MANUAL).catch(() => undefined));

self.addEventListener("install", (event) => {
  event.waitUntil(keep(APP));
  self.skipWaiting();
});

self.addEventListener("message", keepManual);

async function takeOver() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

self.addEventListener("activate", (event) => event.waitUntil(takeOver()));

async function respond(request, address) {
  const fresh = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (fresh.ok || fresh.type === "opaqueredirect") return fresh;
  const copy = await caches.match(address, { cacheName: CACHE });
  // A browser refuses a redirected response for a page, and some hosts redirect name.html to name.
  return copy ? new Response(copy.body, copy) : fresh;
}

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const path = origin + pathname;
  const address = [path, `${path}index.html`, `${path}.html`].find((candidate) => kept.has(candidate));
  if (!address || event.request.method !== "GET") return;
  event.respondWith(respond(event.request, address));
  if (address.startsWith(addressOf("manual/"))) keepManual(event);
});
