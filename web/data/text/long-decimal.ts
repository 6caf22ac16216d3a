// Decimals of more than 15 digits, as R and Python write them, to the same number that Number() gives.

/** All are exact. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, which is a × b. Dekker's halves have so few digits that their products are exact. */
function lostIn(product: number, a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * (head × shift + tail) / divisor, correctly rounded; or NaN if it is too near halfway between two numbers to tell.
 * All four are exact, and tail < shift ≤ 1e15. The rough quotient is mended by its remainder, to about 29 digits.
 */
export function longDecimal(head: number, shift: number, tail: number, divisor: number): number {
  const shifted = head * shift;
  const rough = shifted / divisor;
  const back = rough * divisor;
  const rest = (shifted - back - lostIn(back, rough, divisor) + lostIn(shifted, head, shift) + tail) / divisor;
  const margin = 1e-26 * rough;
  const low = rough + (rest - margin);
  return low === rough + (rest + margin) ? low : NaN;
}
