// Runs the app's modules as classic scripts, which work in sandboxed frames and from file://, where ES modules do not.
// The build calls this function by its text, so it may refer to nothing outside itself.

/**
 * `modules` maps file names to CommonJS factories, the entry first. `deferred` maps each module that is not among them
 * to the modules that it needs. Those are files in `parts/`, beside the running script.
 */
export function runModules(modules, deferred) {
  const script = document.currentScript;
  const instances = {};

  const fetchModule = (name) =>
    modules[name] ??
    new Promise((resolve, reject) => {
      const tag = document.createElement("script");
      tag.src = new URL(`parts/${name}`, script.src);
      tag.nonce = script.nonce;
      tag.onload = tag.onerror = () => {
        tag.remove();
        if (tag.factory) return resolve((modules[name] = tag.factory));
        const remedy = "Check the connection and try again, or reload the page.";
        reject(new Error(`A part of manyreg could not be loaded. ${remedy}`));
      };
      document.head.append(tag);
    });

  // An `import()` is built as `Promise.resolve().then(() => require(path))`, so there a promise may stand in.
  function require(path) {
    const name = path.replace("./", "");
    const missing = [name, ...(deferred[name] ?? [])].filter((needed) => !modules[needed]);
    if (missing.length > 0) return Promise.all(missing.map(fetchModule)).then(() => require(name));
    if (!instances[name]) modules[name]((instances[name] = {}), require, wholeScript);
    return instances[name];
  }

  /** One script with every module in it. It comes from the functions' own text, so it is at hand from disk too. */
  async function wholeScript() {
    await Promise.all(Object.keys(deferred).map(fetchModule));
    const entries = Object.entries(modules).map(([name, factory]) => `${JSON.stringify(name)}:${factory}`);
    return `(${runModules})({${entries.join(",")}},{});`;
  }

  require(Object.keys(modules)[0]);
}
