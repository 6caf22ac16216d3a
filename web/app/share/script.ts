// The running script itself: where it came from, and its text.

/** Given to every module by site/loader.js. */
declare const wholeScript: () => Promise<string>;

const address = (document.currentScript as HTMLScriptElement | null)?.src;

/** The folder that serves the site; undefined in a self-contained file. */
export const SITE = import.meta.hot ? `${location.origin}/` : address ? new URL(".", address).href : undefined;

/** The whole app, with the parts that have not been fetched yet. Under `npm run dev` the server bundles it. */
export const scriptText = async (): Promise<string> =>
  import.meta.hot ? (await fetch("/manyreg.js")).text() : wholeScript();
