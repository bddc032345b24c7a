// A package imports only from earlier rows. docs/architecture.md says what each package is for.
const rows = [
  ["core"],
  ["middleware", "compose", "observability", "wire", "state", "store", "testing"],
  [
    "transport-http",
    "transport-grpc",
    "transport-ws",
    "redis",
    "llm",
    "flow",
    "graph",
    "recorder",
    "fixes",
  ],
  ["remote", "bridges"],
  ["dashboard"],
  ["cli"],
];
const portable = ["core", "middleware", "compose"];

const anyOf = (names) => `^packages/(${names.join("|")})/`;
const TEST = "\\.test(-d)?\\.ts$|/fixtures/";
const PAGE = "^packages/dashboard/web/";

const rowRules = rows.flatMap((row, index) => {
  const earlier = rows.slice(0, index).flat();
  const only = (allowed) => ({
    path: "^packages/",
    pathNot: ["^packages/$1/", ...(allowed.length > 0 ? [anyOf(allowed)] : [])],
  });
  return [
    { name: `row-${index + 1}`, from: { path: anyOf(row), pathNot: TEST }, to: only(earlier) },
    {
      name: `row-${index + 1}-tests`,
      from: { path: anyOf(row) },
      to: only(index === 0 ? [] : [...earlier, "testing"]),
    },
  ];
});

module.exports = {
  forbidden: [
    ...rowRules,
    {
      name: "package-has-a-row",
      from: { path: "^packages/", pathNot: anyOf(rows.flat()) },
      to: {},
    },
    {
      name: "public-entry-points-only",
      from: { path: "^(packages/[^/]+|examples|bench|interop)/" },
      to: { path: "^packages/", pathNot: "^$1/", dependencyTypes: ["local"] },
    },
    {
      name: "portable-packages-import-no-node-module",
      from: { path: anyOf(portable), pathNot: TEST },
      to: { dependencyTypes: ["core"], dependencyTypesNot: ["type-only"] },
    },
    {
      name: "dependencies-are-declared",
      from: { path: "^packages/", pathNot: [TEST, PAGE] },
      to: {
        dependencyTypes: ["npm-no-pkg", "npm-unknown", "npm-dev"],
        dependencyTypesNot: ["npm-peer"],
      },
    },
    {
      name: "page-libraries-are-bundled",
      from: { path: `${PAGE}src/`, pathNot: TEST },
      to: { dependencyTypes: ["core", "npm", "npm-no-pkg", "npm-unknown"] },
    },
    {
      name: "page-imports-only-types-from-the-server",
      from: { path: PAGE, pathNot: TEST },
      to: { path: "^packages/", pathNot: PAGE, dependencyTypesNot: ["type-only"] },
    },
    {
      name: "source-imports-no-test-code",
      from: { path: "^packages/", pathNot: TEST },
      to: { path: TEST },
    },
    { name: "imports-resolve", from: {}, to: { couldNotResolve: true } },
    {
      name: "no-cycles",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ].map((rule) => ({ severity: "error", ...rule })),
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^packages/[^/]+/(dist/|bin/|tsdown\\.config)" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["@shalejs/source", "import", "node", "default"],
    },
  },
};
