import { equal } from "node:assert/strict";
import { AgentError, type Middleware } from "@shalejs/core";
import { behind, type Checks, down, eventually, heldAnswer } from "./harness.ts";

export type CircuitLayer = (options: {
  failureThreshold: number;
  recoveryMs: number;
  successThreshold?: number;
  probeTimeoutMs?: number;
}) => Middleware & { state(): string; open(): Promise<void>; reset(): Promise<void> };

const TWO = { failureThreshold: 2, recoveryMs: 600_000 };
const QUICK = { failureThreshold: 1, recoveryMs: 20, successThreshold: 1, probeTimeoutMs: 600_000 };
const ok = () => "ok";

/** Shows whether the circuit admits a call, and counts neither way. */
function uncounted(): never {
  throw new AgentError("invalid_input", "Not this.");
}

export const circuitChecks: Checks<CircuitLayer> = {
  async "counts failures together, for one agent"(make, name) {
    equal(await behind(make(TWO), name, down)(), "failed");
    equal(await behind(make(TWO), name, down)(), "failed");
    await eventually(behind(make(TWO), name, uncounted), "circuit_open");
    equal(await behind(make(TWO), `${name}-other`, ok)(), "ok");
  },

  async "is opened and reset for all"(make, name) {
    const [opener, closer] = [make(TWO), make(TWO)];
    const [here, there] = [behind(opener, name, ok), behind(closer, name, ok)];
    await opener.open();
    equal(await there(), "circuit_open");
    await closer.reset();
    equal(await here(), "ok");
  },

  async "lets one probe through for all, and closes on its success"(make, name) {
    const [failing, held] = [make(QUICK), heldAnswer()];
    const [other, prober] = [
      behind(make(QUICK), name, uncounted),
      behind(make(QUICK), name, held.answer),
    ];
    await behind(failing, name, down)();
    await eventually(async () => failing.state() === "closed", false);
    await eventually(() => Promise.race([prober(), held.asked]), undefined);
    equal(await other(), "circuit_open");
    held.give("ok");
    await eventually(other, "invalid_input");
  },
};
