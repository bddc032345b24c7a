import { type Agent, type Message, toAgent } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { invoke, type Modifiers, withOptions } from "./invoke.ts";

type Settings = Readonly<Record<string, unknown>>;

/** Describes a call to an agent. It takes content, or a whole message. */
export type Callable<In, Out> = (prompt: In | Message<In>) => CallSpec<Out>;

/**
 * A call that has not been made. Each `await` makes it, in the conversation and phase of that
 * `await`, and gives the reply's content. A modifier returns a new spec.
 */
export interface CallSpec<Out> extends PromiseLike<Out>, Pick<Promise<Out>, "catch" | "finally"> {
  /** Neither reads nor writes history. It wins over `snapshot`. */
  isolated(): CallSpec<Out>;
  /** Reads history and never writes it, which suits `Promise.all`. */
  snapshot(): CallSpec<Out>;
  /** Has the agent stream. Its result still comes whole. */
  stream(): CallSpec<Out>;
  /** Shows nothing. History is still written. */
  silent(): CallSpec<Out>;
  /** Limits the requests of a model agent's tool loop. */
  maxTurns(turns: number): CallSpec<Out>;
  /** Adds model settings, such as `temperature`, over those of the flow's caller. */
  runConfig(settings: Settings): CallSpec<Out>;
  /** Gives tools and hooks a value, under `contextKey`. It reaches no model and no other process. */
  context(deps: unknown): CallSpec<Out>;
  /** Adds options that go to the model's provider as they are: `{ openai: { user: "u1" } }`. */
  runOptions(extra: Settings): CallSpec<Out>;
  then<Next = Out, Recovered = never>(
    onResult?: ((result: Out) => Next | PromiseLike<Next>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Next | Recovered>;
}

/**
 * Lets a flow call any agent like a function.
 *
 * @example
 * const research = callable(researcher);
 * const [costs, risks] = await Promise.all([research("costs").snapshot(), research("risks").snapshot()]);
 */
export function callable<In, Out>(agent: Agent<In, Out>): Callable<In, Out> {
  const target = toAgent(agent);
  return (prompt) => new Spec((modifiers) => invoke(target, prompt, modifiers), {});
}

class Spec<Out> implements CallSpec<Out> {
  readonly #invoke: (modifiers: Modifiers) => Promise<Out>;
  readonly #modifiers: Modifiers;

  constructor(run: (modifiers: Modifiers) => Promise<Out>, modifiers: Modifiers) {
    this.#invoke = run;
    this.#modifiers = modifiers;
    Object.freeze(this);
  }

  isolated(): CallSpec<Out> {
    return this.#with({ isolated: true });
  }

  snapshot(): CallSpec<Out> {
    return this.#with({ snapshot: true });
  }

  stream(): CallSpec<Out> {
    return this.#with({ stream: true });
  }

  silent(): CallSpec<Out> {
    return this.#with({ silent: true });
  }

  maxTurns(turns: number): CallSpec<Out> {
    checkOptions("maxTurns", { turns }, { turns: rules.required(rules.count) });
    return this.#with({ maxTurns: turns });
  }

  runConfig(settings: Settings): CallSpec<Out> {
    checkOptions("runConfig", { settings }, { settings: rules.required(rules.object) });
    return this.#with({ settings: { ...this.#modifiers.settings, ...settings } });
  }

  context(deps: unknown): CallSpec<Out> {
    return this.#with({ context: { deps } });
  }

  runOptions(extra: Settings): CallSpec<Out> {
    checkOptions("runOptions", { extra }, { extra: rules.required(rules.object) });
    return this.#with({ providerOptions: withOptions(this.#modifiers.providerOptions, extra) });
  }

  // biome-ignore lint/suspicious/noThenProperty: `await` is what runs a spec
  then<Next = Out, Recovered = never>(
    onResult?: ((result: Out) => Next | PromiseLike<Next>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Next | Recovered> {
    return this.#invoke(this.#modifiers).then(onResult, onError);
  }

  catch<Recovered = never>(
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Out | Recovered> {
    return this.then(undefined, onError);
  }

  finally(onEnd?: (() => void) | null): Promise<Out> {
    return this.then().finally(onEnd);
  }

  #with(changes: Modifiers): CallSpec<Out> {
    return new Spec(this.#invoke, { ...this.#modifiers, ...changes });
  }
}
