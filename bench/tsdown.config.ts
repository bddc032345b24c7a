import { defineConfig } from "tsdown";

// Benchmarks run as plain JavaScript, since a TypeScript loader adds work to every closure.
export default defineConfig({
  entry: ["src/**/*.ts", "!**/*.test.ts", "!**/fixtures/**"],
  unbundle: true,
  fixedExtension: false,
  dts: false,
  logLevel: "warn",
});
