import { useLayoutEffect } from "react";
import { remembered } from "../api/shared.ts";
import { IconButton } from "../ui/controls.tsx";

const theme = remembered("shale.theme");
const systemIsDark = () => matchMedia("(prefers-color-scheme: dark)").matches;

/** Applies the chosen theme. Until one is chosen, the page follows the system. */
export function useTheme(): void {
  const chosen = theme.use();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = chosen;
  }, [chosen]);
}

/** Switching back to the system's theme forgets the choice, so the page follows the system again. */
export function switchTheme(): void {
  const system = systemIsDark() ? "dark" : "light";
  const next = (theme.get() || system) === "dark" ? "light" : "dark";
  theme.set(next === system ? "" : next);
}

export function ThemeButton() {
  return <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />;
}
