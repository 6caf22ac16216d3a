// What a page's Content Security Policy must allow. A browser that enforces one gives no reason of its own.

function refusal(forbidden: string, remedy: string): Error {
  const otherwise = "If you cannot change the policy, embed manyreg as an iframe, which has a policy of its own.";
  return new Error(`This page’s Content Security Policy forbids ${forbidden}. ${remedy} ${otherwise}`);
}

/** Workers from a Blob have the page's policy, so the page can try a valid module on their behalf. */
export function requireCompilation(validModule: Uint8Array<ArrayBuffer>): void {
  try {
    new WebAssembly.Instance(new WebAssembly.Module(validModule)); // WebKit refuses only the instance
  } catch {
    throw refusal(
      "WebAssembly, which manyreg computes with",
      "Its script-src directive must allow 'wasm-unsafe-eval'.",
    );
  }
}

/** Some packages, such as webR, make Node's own Worker a global. */
export const hasWebWorkers = (): boolean => typeof Worker === "function" && "addEventListener" in Worker.prototype;

async function tryWorker(): Promise<void> {
  const url = URL.createObjectURL(new Blob(["postMessage(0);close()"], { type: "text/javascript" }));
  try {
    await new Promise((onmessage, onerror) => Object.assign(new Worker(url), { onmessage, onerror }));
  } catch (error) {
    // Only a demand for Trusted Types makes the constructor refuse the type of its argument.
    const remedy =
      error instanceof TypeError
        ? "It must leave out the require-trusted-types-for directive."
        : "Its worker-src directive must allow blob:.";
    throw refusal("the workers that manyreg computes in", remedy);
  } finally {
    URL.revokeObjectURL(url);
  }
}

let trial: Promise<void> | undefined;

/** A worker that does nothing can fail for no other reason. Once one has run, this costs nothing. */
export async function requireWorkers(): Promise<void> {
  if (!hasWebWorkers()) return;
  await (trial ??= tryWorker());
}
