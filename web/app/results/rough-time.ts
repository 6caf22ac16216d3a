import { counted } from "../../report/grammar.ts";

/** One significant digit, since the time is only foreseen. */
export function roughTime(seconds: number): string {
  const [amount, unit] =
    seconds < 55 ? [seconds, "second"] : seconds < 3300 ? [seconds / 60, "minute"] : [seconds / 3600, "hour"];
  return counted(Math.max(1, Math.round(Number(amount.toPrecision(1)))), unit);
}
