// The HTML that a teacher copies. Every value in it is escaped: column names come from anyone's file.
import { writeFragment } from "../setup/link.ts";
import { VERSION, type Parameters } from "../setup/parameters.ts";
import type { PanelName } from "../setup/setup.ts";

const SANDBOX = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;" };

const escapeHtml = (text: string): string => text.replace(/[&<>"\n]/g, (char) => ENTITIES[char]!);

export const pageLink = (site: string, parameters: Parameters): string => site + writeFragment(parameters);

/** About what these panels need, for course sites that do not resize frames. */
export function suggestedHeight(panels: readonly PanelName[]): number {
  return Math.min(1200, 300 + 450 * panels.length);
}

/** The link beside the frame serves readers whose course site removes frames. */
export function iframeSnippet(site: string, content: Parameters, display: Parameters, height: number): string {
  const source = `${site}embed.html${writeFragment({ ...content, ...display })}`;
  return [
    `<iframe src="${escapeHtml(source)}" title="manyreg calculator" sandbox="${SANDBOX}" loading="lazy" width="100%" height="${height}" style="border: 0"></iframe>`,
    `<p><a href="${escapeHtml(pageLink(site, content))}">Open this in manyreg</a></p>`,
  ].join("\n");
}

function elementTag(parameters: Parameters): string {
  const attributes = Object.entries({ ...parameters, v: String(VERSION) }).map(
    ([name, value]) => `\n  ${name}="${escapeHtml(value)}"`,
  );
  return `<manyreg-calculator${attributes.join("")}\n></manyreg-calculator>`;
}

export function elementSnippet(site: string, parameters: Parameters): string {
  return `<script src="${escapeHtml(site)}manyreg.js" defer></script>\n${elementTag(parameters)}`;
}

/** One file that needs no network, and whose policy forbids it to use one. */
export function standalonePage(title: string, parameters: Parameters, script: string): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join("");
  const policy = `default-src 'none'; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
  const scheme = parameters.theme ?? "light dark";
  // Either sequence would end or derail the script element; inside strings and patterns the escape means the same.
  const inlined = script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${escapeHtml(scheme)}">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${escapeHtml(title)}</title>
</head>
<body style="max-width: 820px; margin: 24px auto; padding: 0 8px">
<main>
<h1 style="font: 700 24px Charter, Cambria, Georgia, serif; overflow-wrap: anywhere">${escapeHtml(title)}</h1>
${elementTag(parameters)}
</main>
<script nonce="${nonce}">${inlined}</script>
</body>
</html>
`;
}
