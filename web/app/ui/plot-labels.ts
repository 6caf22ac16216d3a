// Room for the names beside a plot's rows.
const LETTER_WIDTH = 6.6;
const MOST_OF_WIDTH = 0.42;

export function labelRoom(labels: readonly string[], width: number): number {
  const longest = Math.max(...labels.map((label) => label.length));
  return Math.ceil(Math.min(longest * LETTER_WIDTH + 8, width * MOST_OF_WIDTH));
}

export function shortened(label: string, room: number): string {
  const fits = Math.floor(room / LETTER_WIDTH);
  return label.length > fits ? `${label.slice(0, fits - 1)}…` : label;
}
