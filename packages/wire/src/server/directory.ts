import { type Agent, AgentError, type Principal, toAgent } from "@shalejs/core";

const DEFAULT_SCOPES = ["agent:execute"];

interface Entry {
  readonly agent: Agent;
  readonly scopes: readonly string[];
}

/** The agents that a server hosts, and who may call each. */
export class Directory {
  readonly #entries = new Map<string, Entry>();

  constructor(agents: readonly Agent[], scopes: Readonly<Record<string, readonly string[]>>) {
    const scopesByName = new Map(Object.entries(scopes));
    for (const agent of agents.map(toAgent)) {
      if (this.#entries.has(agent.name)) {
        throw new TypeError(
          `Two agents are named "${agent.name}". A server tells them apart by name.`,
        );
      }
      this.#entries.set(agent.name, {
        agent,
        scopes: scopesByName.get(agent.name) ?? DEFAULT_SCOPES,
      });
    }
    for (const name of scopesByName.keys()) {
      // A typo here would leave the real agent open to the default scope.
      if (!this.#entries.has(name))
        throw new TypeError(`serve: scopes names "${name}", which is not served.`);
    }
  }

  /** The agents that this caller may call. Without auth, that is all of them. */
  list(principal: Principal | undefined): Agent[] {
    const allowed = [...this.#entries.values()].filter((entry) => !missingScope(entry, principal));
    return allowed.map((entry) => entry.agent);
  }

  /**
   * Finds the agent for a request, or nothing. Agenkit's clients always send a name and its servers
   * ignore it, so with `anyName` a lone agent answers to whatever was sent.
   */
  find(
    name: string | undefined,
    anyName: boolean,
    principal: Principal | undefined,
  ): Agent | undefined {
    const lone = this.#entries.size === 1 && (name === undefined || anyName);
    const entry = lone ? this.#entries.values().next().value : this.#entries.get(name ?? "");
    const scope = entry && missingScope(entry, principal);
    if (!entry || scope === undefined) return entry?.agent;
    throw new AgentError(
      "forbidden",
      `Calling agent "${entry.agent.name}" needs the scope "${scope}".`,
    );
  }
}

function missingScope({ scopes }: Entry, principal: Principal | undefined): string | undefined {
  return principal && scopes.find((scope) => !principal.scopes.includes(scope));
}

/** The error for a name that no agent has. A client says `where`, which it knows better. */
export function notServed(
  name: string | undefined,
  served: readonly unknown[],
  where: string,
): AgentError {
  const problem =
    name === undefined
      ? `The call names no agent, and there are several ${where}.`
      : `Agent ${JSON.stringify(name)} is not served ${where}.`;
  return new AgentError("not_found", `${problem} It serves: ${served.join(", ") || "none"}.`, {
    details: { served },
  });
}
