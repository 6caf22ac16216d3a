// The HTML around the app and the manual. Every address is relative, so the site works under any path.

/** Data may be fetched from any address that a link names; nothing else may come from, or go to, another origin. */
const policyFor = (ownFiles) =>
  [
    "default-src 'none'",
    `script-src ${ownFiles} 'wasm-unsafe-eval'`,
    "worker-src 'self' blob:",
    `style-src ${ownFiles} 'unsafe-inline'`,
    "img-src 'self' data:",
    "connect-src 'self' https: http:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

const DESCRIPTION = "Hypothesis tests for linear regressions with many regressors, computed in your browser.";
const NO_SCRIPT = "<noscript><p>manyreg computes in your browser, and needs JavaScript for that.</p></noscript>";

export function htmlPage({ title, root, script, body, ownFiles = "'self'" }) {
  return `<!doctype html>
<html lang="en" class="manyreg">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policyFor(ownFiles)}">
<meta name="referrer" content="no-referrer">
<meta name="description" content="${DESCRIPTION}">
<title>${title}</title>
<link rel="icon" href="${root}icon.svg">
<link rel="stylesheet" href="${root}site.css">
${script ? `<script src="${root}start.js" defer></script>` : ""}
</head>
<body>
${body}
</body>
</html>
`;
}

export function masthead(inManual) {
  const app = inManual ? "../index.html" : "";
  const manual = inManual ? 'href="index.html" aria-current="page"' : 'href="manual/index.html"';
  return `<header class="masthead"><div>
<a class="wordmark" href="${app}#calculator">many<i>reg</i></a>
<nav aria-label="Site"><a href="${app}#calculator">Calculator</a><a href="${app}#lab">Lab</a><a ${manual}>Manual</a></nav>
<div class="masthead-tools"></div>
</div></header>`;
}

export const indexPage = () =>
  htmlPage({
    title: "manyreg: tests for regressions with many regressors",
    root: "",
    script: true,
    body: `${masthead(false)}\n<main data-manyreg="page">${NO_SCRIPT}</main>`,
  });

export const framePage = () =>
  htmlPage({
    title: "manyreg calculator",
    root: "",
    script: true,
    // In a sandboxed frame, WebKit matches nothing with 'self'. The frame narrows this as it starts: see frame.tsx.
    ownFiles: "'self' https: http:",
    body: `<main data-manyreg="frame"><h1 class="visually-hidden">manyreg calculator</h1>${NO_SCRIPT}</main>`,
  });
