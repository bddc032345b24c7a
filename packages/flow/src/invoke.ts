import {
  type Agent,
  type Call,
  type CallChanges,
  contextKey,
  currentCall,
  isMessage,
  type Message,
  message,
  toCall,
  withCall,
} from "@shalejs/core";
import { sourceOf } from "./display/display.ts";
import { turnOf } from "./history/turn.ts";
import { type Scope, scopeKey } from "./scope.ts";

/** What the modifiers of a call spec have said. */
export interface Modifiers {
  readonly isolated?: boolean;
  readonly snapshot?: boolean;
  readonly stream?: boolean;
  readonly silent?: boolean;
  readonly maxTurns?: number;
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly providerOptions?: Readonly<Record<string, unknown>>;
  readonly context?: { readonly deps: unknown };
}

/** Makes the call that a spec describes, as a child of the current one. */
export async function invoke<In, Out>(
  agent: Agent<In, Out>,
  prompt: In | Message<In>,
  modifiers: Modifiers,
): Promise<Out> {
  const parent = currentCall() ?? toCall();
  const scope = parent.get(scopeKey);
  const input = isMessage(prompt) ? (prompt as Message<In>) : message(prompt as In);
  const inner = scope && scopeOfAgent(scope, modifiers);
  const history = inner?.thread.messages() ?? (modifiers.isolated ? [] : undefined);
  const sent = history
    ? message(input.content, { ...input, metadata: { ...input.metadata, history } })
    : input;

  const run = scope?.run;
  const step = String(run ? ++run.steps : 0);
  const source = { agent: agent.name, step, phase: scope?.phase?.label };
  const showing = modifiers.silent ? undefined : scope?.display?.open(source, parent);
  const wanted = () => !run?.ended;
  const call = parent.child({
    // Numbered, so that the call has the same idempotency key when the flow is tried again.
    label: run && `${run.flow}#${step}`,
    modelSettings: settingsOf(parent, modifiers),
    values: valuesOf(inner, modifiers),
    onProgress: modifiers.silent && parent.watches("progress") ? () => {} : undefined,
  });
  const onChunk = (chunk: Message) =>
    wanted() ? showing?.delta(chunk, sourceOf(chunk, source)) : undefined;
  const send = (given: Call) => withCall(given, () => agent.process(sent, given));

  try {
    // A fork drops the chunks that an agent sends after its reply.
    const output = await (modifiers.stream ? call.fork({ onChunk }, send) : send(call));
    if (wanted()) {
      if (!modifiers.isolated && !modifiers.snapshot) scope?.write?.(turnOf(input, output));
      await showing?.result(output);
    }
    return output.content;
  } finally {
    showing?.abandon();
  }
}

/**
 * The scope of the agent's own code and tools. Their calls read what the agent was given, and
 * neither write nor show: the agent's reply stands for them, once, however often it was tried.
 */
function scopeOfAgent({ run, phase, thread }: Scope, { isolated }: Modifiers): Scope {
  const given = isolated ? thread.blank() : thread.branch();
  const readOnly = { conversation: given, thread: given, write: undefined, persist: undefined };
  return { run, phase, display: undefined, ...readOnly };
}

function settingsOf(parent: Call, modifiers: Modifiers): CallChanges["modelSettings"] {
  const { settings, maxTurns, providerOptions } = modifiers;
  if (!settings && !maxTurns && !providerOptions) return undefined;
  const merged = { ...parent.modelSettings, ...settings };
  if (maxTurns) merged.maxTurns = maxTurns;
  if (providerOptions)
    merged.providerOptions = withOptions(merged.providerOptions, providerOptions);
  return merged;
}

/** Adds provider options to earlier ones. A provider that is in both keeps its other options. */
export function withOptions(earlier: unknown, extra: object): Record<string, unknown> {
  const before: Record<string, unknown> = { ...(earlier as object) };
  const added = Object.entries(extra).map(([provider, options]) => [
    provider,
    isRecord(options) ? { ...(before[provider] as object), ...options } : options,
  ]);
  return { ...before, ...Object.fromEntries(added) };
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value?.constructor === Object;
}

function valuesOf(scope: Scope | undefined, { context }: Modifiers): CallChanges["values"] {
  const values = scope ? [scopeKey.is(scope)] : [];
  return context ? [...values, contextKey.is(context.deps)] : values;
}
