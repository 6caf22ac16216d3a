// The page's side of web/site/offline.js.
import { effect, type ReadonlySignal } from "@preact/signals";

/** Stores what the page starts with at once, and the rest when the first result has had the network to itself. */
export async function keepOffline(hasResult: ReadonlySignal<boolean>): Promise<void> {
  try {
    await navigator.serviceWorker.register("offline.js");
    const registration = await navigator.serviceWorker.ready;
    effect(() => void (hasResult.value && registration.active?.postMessage("keep the rest")));
  } catch {
    // There are no service workers without HTTPS, from disk, or where storage is blocked. Only the copy is lost.
  }
}
