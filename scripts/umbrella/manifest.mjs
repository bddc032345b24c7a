// The root package is also the umbrella `shalejs`. These fields of its manifest follow the packages'.
import { posix } from "node:path";
import { packages } from "../workspace.mjs";

const sorted = (entries) => Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));
const shipped = (name, path) => `./${posix.join("umbrella", name, path)}`;
const manifestOf = (wanted) => packages.find(({ name }) => name === wanted).manifest;

/** Where packages give one dependency different ranges, the one that starts highest stays. */
function outside(manifests, field) {
  const all = manifests.flatMap((manifest) => Object.entries(manifest[field] ?? {}));
  const byRange = ([, a], [, b]) => a.slice(1).localeCompare(b.slice(1), "en", { numeric: true });
  const highest = new Map(all.filter(([name]) => !name.startsWith("@shalejs/")).sort(byRange));
  return sorted([...highest]);
}

function exportsOf({ name, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([path]) => path !== "./package.json")
    .map(([path, target]) => [
      `./${posix.join(name, path)}`,
      shipped(name, target.default ?? target),
    ]);
}

/** Gives the root manifest as it should be. */
export function withUmbrella(root) {
  const manifests = packages.map(({ manifest }) => manifest);
  const exports = Object.fromEntries(packages.flatMap(exportsOf));
  const peers = outside(manifests, "peerDependencies");
  // npm builds a git dependency with the root's tools alone, and the dashboard's page needs its own.
  const pageTools = outside([manifestOf("dashboard")], "devDependencies");
  const dependencies = outside(manifests, "dependencies");
  const tools = Object.entries({ ...root.devDependencies, ...pageTools });
  return {
    ...root,
    version: manifestOf("core").version,
    bin: { shale: shipped("cli", manifestOf("cli").bin.shale) },
    exports: { ".": exports["./core"], ...exports, "./package.json": "./package.json" },
    dependencies,
    peerDependencies: peers,
    peerDependenciesMeta: sorted(Object.keys(peers).map((name) => [name, { optional: true }])),
    devDependencies: sorted(tools.filter(([name]) => !(name in dependencies))),
  };
}
