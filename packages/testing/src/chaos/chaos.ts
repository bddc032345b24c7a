import {
  type Agent,
  AgentError,
  type Call,
  defineMiddleware,
  type Handler,
  type Message,
  type Middleware,
  sleep,
} from "@shalejs/core";
import { fateOf } from "./fate.ts";
import { type ChaosOptions, chaosPolicy } from "./options.ts";

/**
 * Injects errors, latency, hangs and cut streams, the same way for the same seed. Put it innermost,
 * so that the layers under test see the faults as the agent's.
 *
 * @example
 * const shaky = wrap(agent, retry(), chaos({ seed: 7, errorRate: 0.2, latencyMs: [5, 50] }));
 */
export function chaos(options: ChaosOptions = {}): Middleware {
  const policy = chaosPolicy(options);
  let agents = 0;

  const create = (next: Agent) => {
    // Replicas must not fail in step, whether they share this layer or only its seed.
    const place = `${agents++}/${next.name}`;
    const counts = { calls: 0, latency: 0, error: 0, hang: 0, cut: 0 };
    const note = (call: Call, fault: Exclude<keyof typeof counts, "calls">) => {
      counts[fault]++;
      call.report({ type: "chaos.injected", agent: next.name, attributes: { fault } });
    };

    const handle: Handler = async (input, call) => {
      const { delayMs, fault } = fateOf(policy, `${place}/${counts.calls++}`);
      if (delayMs > 0) {
        note(call, "latency");
        await sleep(delayMs, call);
      }
      if (fault === undefined) return next.process(input, call);
      note(call, fault);
      if (fault === "cut") return cut(next, input, call, policy.cutAfterChunks);
      if (fault === "hang") return call.race(() => new Promise<never>(() => {}));
      throw policy.error ? policy.error() : injected(next, "failed");
    };
    return { handle, state: () => counts };
  };
  return defineMiddleware("chaos", create, { options: policy, prompt: true });
}

/** Like a dropped connection: the agent is cancelled, or has done its work to no avail. */
function cut(next: Agent, input: Message, call: Call, chunks: number): Promise<Message> {
  const error = injected(next, "was cut off");
  let sent = 0;
  return call.fork({}, async (fork) => {
    const watched = fork.with({
      aroundChunk: async (chunk, send) => (sent++ < chunks ? send(chunk) : fork.cancel(error)),
    });
    await next.process(input, watched);
    throw error;
  });
}

function injected({ name }: Agent, what: string): AgentError {
  return new AgentError("unavailable", `Agent "${name}" ${what}: a fault injected by chaos.`);
}
