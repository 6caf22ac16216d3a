import { computed, effect, untracked, type ReadonlySignal } from "@preact/signals";

/** Whenever what `watch` reads changes: `stop` at once, and `start` after the delay. Returns how to end that. */
export function follow(watch: () => unknown, delay: () => number, stop: () => void, start: () => void): () => void {
  return effect(() => {
    watch();
    untracked(stop);
    const timer = setTimeout(start, delay());
    return () => clearTimeout(timer);
  });
}

/** Stays the same object for as long as its content is the same, so that work which reads it is not redone. */
export function steady<Value>(compute: () => Value): ReadonlySignal<Value> {
  let last: { text: string; value: Value } | undefined;
  return computed(() => {
    const value = compute();
    const text = JSON.stringify(value) ?? "";
    if (last?.text !== text) last = { text, value };
    return last.value;
  });
}

/** Resolves once a condition on signals holds. */
export async function until(holds: () => boolean): Promise<void> {
  let stop = (): void => undefined;
  await new Promise<void>((resolve) => (stop = effect(() => void (holds() && resolve()))));
  stop();
}
