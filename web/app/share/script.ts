// The running script itself: where it came from, and its text.

/** The build wraps the whole script in a function of this name, so its text is at hand even offline or from disk. */
declare const manyregScript: () => void;

const address = (document.currentScript as HTMLScriptElement | null)?.src;

/** The folder that serves the site; undefined in a self-contained file. */
export const SITE = address ? new URL(".", address).href : undefined;

export const scriptText = (): string => `(${manyregScript.toString()})();`;
