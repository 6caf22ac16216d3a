// Every style sheet of the app as one text, for the document or for a shadow root. The shared ones come first.
const sheets = import.meta.glob<string>(["../styles/*.css", "../*/*.css"], {
  query: "?inline",
  import: "default",
  eager: true,
});

const isShared = (path: string): number => Number(path.startsWith("../styles/"));

/** Under `npm run dev`, the elements made so far. This module runs again when a sheet changes, and refills them. */
const made = import.meta.hot && ((import.meta.hot.data as { made?: HTMLStyleElement[] }).made ??= []);

function fill(style: HTMLStyleElement): HTMLStyleElement {
  const ordered = Object.entries(sheets).sort(([a], [b]) => isShared(b) - isShared(a));
  style.textContent = ordered.map(([, sheet]) => sheet).join("\n");
  return style;
}

export function styleElement(): HTMLStyleElement {
  const style = fill(document.createElement("style"));
  made?.push(style);
  return style;
}

if (import.meta.hot) {
  made?.forEach(fill);
  import.meta.hot.accept();
}
