import { readFileSync } from "node:fs";
import { defineConfig } from "tsdown";

// Every package builds with this file. Its entry points are the source files in its exports map.
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entry = Object.values<Record<string, string>>(exports).flatMap(
  (target) => target["@shalejs/source"] ?? [],
);

export default defineConfig({
  cwd: process.cwd(),
  entry,
  fixedExtension: false,
  sourcemap: true,
  dts: true,
  logLevel: "warn",
});
