import { type ComponentProps, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { Icon, type IconName } from "./icon.tsx";

export type Tone = "neutral" | "good" | "warn" | "bad" | "accent";

type ButtonProps = ComponentProps<"button">;

export function Button({ look, ...rest }: ButtonProps & { look?: "primary" | "danger" | "quiet" }) {
  return <button type="button" className={`button ${look ?? ""}`} {...rest} />;
}

export function IconButton({
  icon,
  label,
  ...rest
}: ButtonProps & { icon: IconName; label: string }) {
  return (
    <button
      type="button"
      className="button quiet square"
      aria-label={label}
      title={label}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}

/** Browsers give the clipboard only to HTTPS and loopback pages. Elsewhere there is no button. */
export function CopyButton(props: { text: string; label: string; icon?: IconName }) {
  const { text, label, icon = "copy" } = props;
  const [outcome, setOutcome] = useState<"check" | "alert">();
  if (!window.isSecureContext) return null;
  const copy = async () => {
    await navigator.clipboard.writeText(text).then(
      () => setOutcome("check"),
      () => setOutcome("alert"),
    );
    setTimeout(setOutcome, 1500, undefined);
  };
  const said = outcome && { check: "Copied", alert: "The browser refused to copy" }[outcome];
  return <IconButton icon={outcome ?? icon} label={said ?? label} onClick={copy} />;
}

export function Badge(props: { tone?: Tone; icon?: IconName; children: ReactNode }) {
  return (
    <span className="badge" data-tone={props.tone ?? "neutral"}>
      {props.icon && <Icon name={props.icon} size={12} />}
      <span className="clip">{props.children}</span>
    </span>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly (readonly [value: T, label: string])[];
  onChange(value: T): void;
}

/** A choice of a few, all in view. */
export function Segments<T extends string>({ label, value, options, onChange }: ChoiceProps<T>) {
  return (
    <fieldset className="segments" aria-label={label}>
      {options.map(([each, text]) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === value}
          onClick={() => onChange(each)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}

export function Select({ label, value, options, onChange }: ChoiceProps<string>) {
  return (
    <span className="field">
      <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
        {options.every(([each]) => each !== value) && <option>{value}</option>}
      </select>
      <Icon name="down" size={14} />
    </span>
  );
}

/** The box that `/` moves to. It reports its text once typing pauses. */
export function Search({ label, value, onChange }: Omit<ChoiceProps<string>, "options">) {
  const [draft, setDraft] = useState<string>();
  const report = useRef(onChange);
  report.current = onChange;
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => {
      report.current(draft);
      setDraft(undefined);
    }, 180);
    return () => clearTimeout(timer);
  }, [draft]);

  return (
    <label className="field search">
      <Icon name="search" size={14} />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
      />
      <kbd>/</kbd>
    </label>
  );
}

/** A modal, open for as long as it is rendered. Escape closes it. */
export function Dialog(props: { title: string; onClose(): void; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={titleId} onClose={props.onClose}>
      <div className="stack padded">
        <div className="row">
          <h2 id={titleId}>{props.title}</h2>
          <span className="push">
            <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
          </span>
        </div>
        {props.children}
      </div>
    </dialog>
  );
}
