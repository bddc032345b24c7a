import { defineConfig } from "vitest/config";
import { TotalReporter } from "./scripts/total-reporter.ts";

// Tests named *.full.test.ts need more than Node or take long, and run only under `npm run test:full`.
const full = process.env.SHALE_TESTS === "full";

export default defineConfig({
  // Packages import each other's source, so a test needs no build unless it starts a process.
  ssr: { resolve: { conditions: ["@shalejs/source", "node"] } },
  test: {
    include: [`{packages,examples,interop,scripts,bench}/**/*${full ? ".full" : ""}.test.ts`],
    exclude: ["**/node_modules/**", "**/dist/**", ...(full ? [] : ["**/*.full.test.ts"])],
    execArgv: ["--expose-gc"],
    maxWorkers: "100%",
    testTimeout: 30_000,
    hookTimeout: 30_000,
    reporters: ["default", new TotalReporter()],
  },
});
