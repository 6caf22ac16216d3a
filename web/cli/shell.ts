/** Column names come from anyone's file, and a flag may be pasted into a shell. */
export const shellWord = (text: string): string =>
  /^[\w.,-][\w.,=-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
