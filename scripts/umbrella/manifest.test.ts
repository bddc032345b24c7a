import { expect, it } from "vitest";
import { packages, readManifest, root } from "../workspace.mjs";
import { withUmbrella } from "./manifest.mjs";

it("has a root manifest that follows the packages' (if not, run `npm run generate`)", () => {
  expect(readManifest(root)).toEqual(withUmbrella(readManifest(root)));
});

it("has one version for all packages", () => {
  const versions = new Set(packages.map(({ manifest }) => manifest.version));
  expect([...versions]).toEqual([readManifest(root).version]);
});
