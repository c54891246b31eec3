// The service worker. It keeps one whole version of the site, so that a second visit needs no network.

declare const self: ServiceWorkerGlobalScope;
/** The site's files, and a hash of them all. The build defines it. */
declare const SITE: { files: string[]; version: string };

// A host may have other copies of the site, in other folders.
const family = `pals ${self.registration.scope} `;
const cacheName = family + SITE.version;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(SITE.files.map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const address = new URL(request.url);
  if (address.pathname === new URL(self.registration.scope).pathname) address.pathname += "index.html";
  const kept = await caches.match(address, { cacheName, ignoreSearch: true, ignoreVary: true });
  if (!kept) return fetch(request);
  // Some hosts redirect index.html to its folder, and a browser shows no page that was kept after a redirect.
  return kept.redirected ? new Response(kept.body, kept) : kept;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});

export {};
