/** A remark about how the input was treated. `code` is stable; `message` is for people. */
export interface Note {
  code: string;
  message: string;
}
