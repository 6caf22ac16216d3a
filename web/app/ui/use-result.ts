import { useEffect, useMemo } from "preact/hooks";
import { Task } from "./task.ts";

/** Long enough that a word being typed is not reported as a mistake. */
const PAUSE_MS = 300;

interface Computed<Result> {
  /** It may be of earlier inputs, but never outlives a failure. */
  result?: Result;
  isStale: boolean;
  error?: Error;
}

/** Background work that belongs to one view. It runs again when the data, or what is asked of it, changes. */
export function useResult<Result>(
  data: unknown,
  asked: unknown,
  work: (signal: AbortSignal | undefined, showPart: (part: NoInfer<Result>) => void) => Promise<Result>,
  isReady = true,
): Computed<Result> {
  const task = useMemo(() => new Task<{ inputs: object; value: Result }>(), []);
  const inputs = useMemo(() => ({}), [data, JSON.stringify(asked)]);
  useEffect(() => {
    if (!isReady || (task.result.peek()?.inputs === inputs && task.status.peek() === "done")) return;
    const start = (): void =>
      void task.run(async ({ signal, onProgress }) => {
        const showPart = (value: Result): void => onProgress?.({ fraction: 0, stage: "", partial: { inputs, value } });
        return { inputs, value: await work(signal, showPart) };
      });
    const timer = setTimeout(start, task.result.peek() || task.error.peek() ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      if (task.status.peek() !== "done") task.stop();
    };
  }, [inputs, isReady]);
  const [found, error] = [task.result.value, task.error.value];
  return error ? { error, isStale: false } : { result: found?.value, isStale: found?.inputs !== inputs };
}
