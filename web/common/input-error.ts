/** Which input is at fault and, for a model or hypothesis, where: `text.slice(start, end)`. */
export interface ErrorPlace {
  /** "data", "model", "hypothesis", or the path of an option, such as "draws" or "tests.0.hc". */
  field?: string;
  start?: number;
  end?: number;
}

/** Bad input. `code` is stable; the message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: string;
  readonly field?: string;
  readonly start?: number;
  readonly end?: number;

  constructor(code: string, message: string, place: ErrorPlace = {}) {
    super(message);
    this.code = code;
    this.field = place.field;
    this.start = place.start;
    this.end = place.end;
  }
}
