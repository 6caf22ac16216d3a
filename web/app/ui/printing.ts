import { useEffect, useState } from "preact/hooks";

export function useIsPrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    addEventListener("beforeprint", () => setPrinting(true), listeners);
    addEventListener("afterprint", () => setPrinting(false), listeners);
    return () => listeners.abort();
  }, []);
  return isPrinting;
}
