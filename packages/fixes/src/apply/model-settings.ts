import { type Call, defineMiddleware, type Middleware, message } from "@shalejs/core";
import type { FixOf, ParameterConfig, PromptConfig } from "../fix/fix.ts";
import { isModelRequest, type ModelRequest } from "./model-exchange.ts";
import type { Site } from "./site.ts";

type ModelSettings = Readonly<Record<string, unknown>>;

export function promptLayer({ config }: FixOf<"prompt", PromptConfig>, site: Site): Middleware {
  const { instructions, examples = [], mode } = config;
  const shown = examples.map(({ input, output }) => `Example input: ${input}\nAnswer: ${output}`);
  const text = [instructions ?? [], shown].flat().join("\n\n");

  return changing(site, {
    request({ prompt, ...request }) {
      const isSystem = ({ role }: { role: string }) => role === "system";
      const own = mode === "replace" ? [] : prompt.filter(isSystem).map(({ content }) => content);
      // As one message at the start, since some providers take no other.
      const system = { role: "system", content: [...own, text].join("\n\n") };
      return { ...request, prompt: [system, ...prompt.filter((entry) => !isSystem(entry))] };
    },
    settings({ extraInstructions: before = [], ...settings }, { remoteSettings }) {
      // A model agent leaves out each text that came from another process, so this must be none.
      const sent = new Set([remoteSettings?.extraInstructions].flat());
      let own = text;
      while (sent.has(own)) own += "\n";
      // A fix for several agents of one call tree says its piece once.
      return { ...settings, extraInstructions: [...new Set([before, own].flat())] };
    },
  });
}

export function parameterLayer(fix: FixOf<"parameter", ParameterConfig>, site: Site): Middleware {
  const given = Object.entries(fix.config).filter(([, value]) => value !== undefined);
  const config = Object.fromEntries(given);
  return changing(site, {
    request: (request) => ({ ...request, settings: { ...request.settings, ...config } }),
    settings: (settings) => ({ ...settings, ...config }),
  });
}

/** Changes a model request itself. Anything else gets the change as its call's `modelSettings`. */
function changing(
  site: Site,
  change: {
    request(request: ModelRequest): ModelRequest;
    settings(settings: ModelSettings, call: Call): ModelSettings;
  },
): Middleware {
  return defineMiddleware(
    "model-settings",
    (next) => (input, call) => {
      site.applied(call);
      if (site.type === "model" && isModelRequest(input.content)) {
        return next.process(message(change.request(input.content), input), call);
      }
      const modelSettings = change.settings(call.modelSettings ?? {}, call);
      return next.process(input, call.with({ modelSettings }));
    },
    { prompt: true },
  );
}
