import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { defineConfig, type Plugin } from "vite";

const FONTS = ["@fontsource-variable/inter", "@fontsource-variable/geist-mono"];

/** Vite lists the licences of the code that it bundles, but not those of fonts. */
const fontLicenses: Plugin = {
  name: "font-licenses",
  generateBundle() {
    const { resolve } = createRequire(import.meta.url);
    const texts = FONTS.map((name) => readFileSync(resolve(`${name}/LICENSE`), "utf8"));
    this.emitFile({ type: "asset", fileName: "font-licenses.md", source: texts.join("\n\n") });
  },
};

export default defineConfig({
  logLevel: "warn",
  plugins: [fontLicenses],
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    // The content security policy allows no `data:` URL.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
    // Libraries mark modules with "use client", which means nothing to a page with no server side.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
