// Every style sheet of the app as one text, for the document or for a shadow root. The shared ones come first.
const sheets = import.meta.glob<string>(["../styles/*.css", "../*/*.css"], {
  query: "?inline",
  import: "default",
  eager: true,
});

const isShared = (path: string): number => Number(path.startsWith("../styles/"));

export function styleElement(): HTMLStyleElement {
  const style = document.createElement("style");
  const ordered = Object.entries(sheets).sort(([a], [b]) => isShared(b) - isShared(a));
  style.textContent = ordered.map(([, sheet]) => sheet).join("\n");
  return style;
}
