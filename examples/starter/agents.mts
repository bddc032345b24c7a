import { type Agent, AgentError, defineAgent, reply, wrap } from "@shalejs/core";
import { retry, timeout } from "@shalejs/middleware";

/** Put your own work here. Pass `call.signal` to whatever it waits for, so that a timeout stops it. */
const greet = defineAgent<string, string>("greeter", async ({ content }, call) => {
  const name = String(content).trim();
  if (name === "") throw new AgentError("invalid_input", "Say who to greet.");
  const words = ["Hello, ", name, "!"];
  for (const word of words) await call.emit(word); // This streams, if the caller listens.
  return reply(words.join(""));
});

/** The first layer is the outermost, so the time limit covers all attempts. */
export function dependable<In, Out>(agent: Agent<In, Out>): Agent<In, Out> {
  return wrap(agent, timeout({ ms: 30_000 }), retry({ maxAttempts: 3 }));
}

export const greeter = dependable(greet);
