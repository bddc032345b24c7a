import { defineMiddleware, type Message, type Middleware } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import type { FixOf, RoutingConfig } from "../fix/fix.ts";
import { Pattern } from "../fix/pattern.ts";
import { foundBy } from "./search.ts";
import type { Site } from "./site.ts";
import { inputText } from "./text.ts";

export function routingLayer({ config }: FixOf<"routing", RoutingConfig>, site: Site): Middleware {
  const rules = config.rules.map(({ to, pattern, metadata = {} }) => ({
    to,
    pattern: pattern === undefined ? undefined : new Pattern(pattern),
    metadata: Object.entries(metadata),
  }));

  const destinationOf = (input: Message): string | undefined => {
    const deadline = now() + site.settings.applyTimeoutMs;
    let text: string | undefined;
    try {
      return rules.find(({ pattern, metadata }) => {
        if (!metadata.every(([key, value]) => input.metadata[key] === value)) return false;
        if (!pattern) return true;
        text ??= inputText(input.content, site.type);
        return foundBy(deadline, pattern, text);
      })?.to;
    } catch {
      // Unlike a guard, a router that cannot finish has a safe choice: to leave the call alone.
      return undefined;
    }
  };

  return defineMiddleware(
    "routing",
    (next) => (input, call) => {
      const name = destinationOf(input);
      if (name === undefined) return next.process(input, call);
      site.applied(call);
      return site.agentNamed(name).process(input, call);
    },
    { prompt: true },
  );
}
