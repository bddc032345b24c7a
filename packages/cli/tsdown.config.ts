import { defineConfig } from "tsdown";
import shared from "../../tsdown.config.ts";

// `shale demo` runs the first of these examples, and `shale init` writes out the second.
export default defineConfig({
  ...shared,
  copy: ["../../examples/analyse", "../../examples/starter"],
});
