import type { Reporter, TestModule } from "vitest/node";

/** Ends the output with `N passed, N failed`, summed over all packages. */
export class TotalReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]): void {
    let passed = 0;
    let failed = unhandledErrors.length;
    for (const module of modules) {
      const failedTests = [...module.children.allTests("failed")].length;
      passed += [...module.children.allTests("passed")].length;
      // A file that could not load has no failed test to count.
      failed += failedTests === 0 && !module.ok() ? 1 : failedTests;
    }
    console.log(`${passed} passed, ${failed} failed`);
  }
}
