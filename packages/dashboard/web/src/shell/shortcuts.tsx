import { useEffect, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { Dialog, IconButton } from "../ui/controls.tsx";
import { Fact } from "../ui/layout.tsx";
import { PAGES } from "./pages.ts";
import { switchTheme } from "./theme.tsx";

const CHORD_MS = 1500;

/** Listens for the page's shortcuts, and is the button that lists them. */
export function Shortcuts() {
  const [listed, setListed] = useState(false);

  useEffect(() => {
    let chordUntil = 0;
    const actions = new Map<string, () => void>([
      ["/", () => document.querySelector<HTMLElement>("input[type=search]")?.focus()],
      ["j", () => moveRow(1)],
      ["k", () => moveRow(-1)],
      ["t", switchTheme],
      ["?", () => setListed(true)],
    ]);
    const onKey = (event: KeyboardEvent) => {
      const { key, timeStamp, target } = event;
      if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
      if (!(target instanceof Element)) return;
      if (key === "ArrowDown" && target.matches(".row-link, [type=search]")) moveRow(1);
      else if (key === "ArrowUp" && target.matches(".row-link")) moveRow(-1);
      else if (target.closest("input, select, textarea, dialog")) return;
      else {
        const page = timeStamp < chordUntil ? PAGES.find((each) => each.key === key) : undefined;
        chordUntil = key === "g" ? timeStamp + CHORD_MS : 0;
        const action = page ? () => navigate(page.path) : actions.get(key);
        if (action === undefined) return;
        action();
      }
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  const keys: [string, ...string[]][] = [
    ["Search", "/"],
    ["Next or previous row", "j", "k"],
    ["Open the row", "Enter"],
    ["Fold or unfold a span", "←", "→"],
    ["Next failed span", "e"],
    ["Zoom to the span, or back", "z"],
    ["Close the span", "Esc"],
    ...PAGES.map(({ title, key }): [string, string, string] => [`Go to ${title}`, "g", key]),
    ["Light or dark", "t"],
  ];
  return (
    <>
      <IconButton icon="keyboard" label="Keyboard shortcuts" onClick={() => setListed(true)} />
      {listed && (
        <Dialog title="Keyboard shortcuts" onClose={() => setListed(false)}>
          <dl className="facts shortcuts">
            {keys.map(([label, ...each]) => (
              <Fact key={label} label={label}>
                <span className="row">
                  {each.map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </span>
              </Fact>
            ))}
          </dl>
        </Dialog>
      )}
    </>
  );
}

function moveRow(step: 1 | -1): void {
  const rows = [...document.querySelectorAll<HTMLElement>(".row-link, [role=tree]")];
  const at = rows.indexOf(document.activeElement as HTMLElement);
  rows[at < 0 ? 0 : at + step]?.focus();
}
