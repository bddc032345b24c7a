import type { ComponentType } from "react";
import { ConnectPage } from "../connect/connect-page.tsx";
import { FixPage } from "../fixes/fix-page.tsx";
import { FixesPage } from "../fixes/fixes-page.tsx";
import type { IconName } from "../ui/icon.tsx";

export interface PageEntry {
  readonly title: string;
  readonly path: `/${string}`;
  readonly icon: IconName;
  /** The key that opens it after `g`. */
  readonly key: string;
  readonly page: ComponentType;
  /** What `path/ID` shows. */
  readonly detail?: ComponentType<{ id: string }>;
}

/** The navigation, the routes and the shortcuts all come from this list. */
export const PAGES: readonly PageEntry[] = [
  { title: "Fixes", path: "/fixes", icon: "tool", key: "f", page: FixesPage, detail: FixPage },
  { title: "Connect", path: "/connect", icon: "plug", key: "n", page: ConnectPage },
];
