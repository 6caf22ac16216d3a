// What the reader has chosen to look at: the summary's groups, the scatter's axes, and where to predict.
import * as v from "valibot";
import { TEXTS_BY_NAME } from "./kept.ts";

/** A name that the open data lacks is passed over. */
export interface Look {
  by?: string;
  x?: string;
  y?: string;
  /** The column of the slope and the fitted curve. */
  along?: string;
  /** The regressors' values, as typed. */
  at?: Record<string, string>;
}

const name = v.optional(v.string());
const LOOK = v.strictObject({ by: name, x: name, y: name, along: name, at: v.optional(TEXTS_BY_NAME) });

export const readLook = (text: string): Look => v.parse(LOOK, JSON.parse(text));

export function writeLook(look: Look = {}): string | undefined {
  const text = JSON.stringify(look);
  return text === "{}" ? undefined : text;
}
