// Imports run one way, types included. These are the rules for dependency-cruiser.

/** Lowest first. Each part of web/ imports only from itself and from the parts before it. */
const LIBRARY = ["common/", "data/", "engine/", "report/", "api.ts", "index.ts"];
const PAGE = [
  "styles/",
  "ui/",
  "lab/",
  "setup/",
  "calculator/",
  "inputs/",
  "results/",
  "share/",
  "workspace/",
  "shell/",
  "main.ts",
];
const ORDERS = [
  [...LIBRARY, ...PAGE.map((part) => `app/${part}`)],
  [...LIBRARY, "cli/"],
  [...LIBRARY, "site/", "tooling/"],
];

const pathsOf = (parts) => parts.map((part) => `^web/${part}`);

const oneWay = (order) =>
  order.map((part, place) => ({
    name: `${part} imports only from below`,
    from: { path: pathsOf([part]) },
    to: { path: "^web/", pathNot: pathsOf(order.slice(0, place + 1)) },
  }));

export default {
  forbidden: [
    { name: "no circles", from: {}, to: { circular: true } },
    { name: "every part has a place in the order", from: {}, to: { path: "^web/", pathNot: pathsOf(ORDERS.flat()) } },
    ...new Map(ORDERS.flatMap(oneWay).map((rule) => [rule.name, rule])).values(),
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: { includeOnly: "^web/", tsPreCompilationDeps: true },
};
