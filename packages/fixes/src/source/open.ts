import { fileURLToPath } from "node:url";
import { displayUrl } from "@shalejs/wire";
import type { Settings } from "../options.ts";
import { dashboardSource } from "./dashboard.ts";
import { DashboardClient } from "./dashboard-client.ts";
import { fileSource } from "./file.ts";
import type { Source } from "./source.ts";

/** Tells what kind of source the settings name. It touches neither disk nor network. */
export function openSource(settings: Settings): { source: Source; dashboard?: DashboardClient } {
  const given = settings.source;
  if (typeof given !== "string" && !(given instanceof URL)) {
    return { source: { read: async () => given, watch: () => () => {} } };
  }
  if (typeof given === "string" && !/^[a-z][a-z\d+.-]+:\/\//i.test(given)) {
    return { source: fileSource(given) };
  }

  const url = URL.canParse(String(given)) ? new URL(given) : undefined;
  if (url?.protocol === "file:") return { source: fileSource(fileURLToPath(url)) };
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    const found = url ? displayUrl(url) : "a malformed URL";
    throw new TypeError(
      `createFixRuntime: source must be an http, https or file URL, not ${found}.`,
    );
  }
  const dashboard = new DashboardClient(url, settings);
  return { source: dashboardSource(dashboard), dashboard };
}
