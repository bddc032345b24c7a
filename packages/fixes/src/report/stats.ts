import type { Arm } from "../arm.ts";
import type { FixType } from "../fix/fix.ts";

/** What one fix has met in this process since it came into force. */
export interface FixStats {
  readonly id: string;
  readonly type: FixType;
  /** The calls in which it did something: changed, checked, retried or answered. */
  readonly applied: number;
  readonly treatment: ArmStats;
  readonly control: ArmStats;
}

export interface ArmStats {
  readonly calls: number;
  readonly errors: number;
  /** 0 while there are no calls. */
  readonly meanLatencyMs: number;
}

export class Tally {
  applied = 0;
  readonly #arms = {
    treatment: { calls: 0, errors: 0, totalMs: 0 },
    control: { calls: 0, errors: 0, totalMs: 0 },
  };

  count(arm: Arm, failed: boolean, latencyMs: number): void {
    const counts = this.#arms[arm];
    counts.calls++;
    counts.totalMs += latencyMs;
    if (failed) counts.errors++;
  }

  of(arm: Arm): ArmStats {
    const { calls, errors, totalMs } = this.#arms[arm];
    return { calls, errors, meanLatencyMs: calls && totalMs / calls };
  }
}
