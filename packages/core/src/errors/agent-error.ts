import { type ErrorCode, isErrorCode, RETRYABLE } from "./codes.ts";

export interface AgentErrorOptions {
  /** Whether the same request may succeed later. Default: by the code. */
  retryable?: boolean;
  /** How long to wait before trying again. */
  retryAfterMs?: number;
  /** Facts for programs to read. They cross the wire. */
  details?: Record<string, unknown>;
  /** What led to this. It never crosses the wire. */
  cause?: unknown;
  /**
   * A limit on the caller's side raised this, so it says nothing of the agent's health and no
   * breaker counts it. Default: false.
   */
  local?: boolean;
  /** Whether a server may send the message and details to its caller. Default: true. */
  expose?: boolean;
}

const BRAND = Symbol.for("shale.error");

/** A failure with a code, which says whether and when to try again. */
export class AgentError extends Error {
  readonly code: ErrorCode;
  readonly retryable: boolean;
  readonly retryAfterMs: number | undefined;
  readonly details: Readonly<Record<string, unknown>> | undefined;
  readonly local: boolean;
  readonly expose: boolean;

  constructor(code: ErrorCode, message: string, options: AgentErrorOptions = {}) {
    super(message, "cause" in options ? { cause: options.cause } : undefined);
    if (!isErrorCode(code)) {
      const codes = Object.keys(RETRYABLE).join(", ");
      throw new TypeError(`"${String(code)}" is not an error code. Use one of: ${codes}.`);
    }
    const { retryAfterMs } = options;
    this.code = code;
    this.retryable = options.retryable ?? RETRYABLE[code];
    this.retryAfterMs = isWait(retryAfterMs) ? retryAfterMs : undefined;
    this.details = options.details;
    this.local = options.local ?? false;
    this.expose = options.expose ?? true;
  }

  static {
    Object.defineProperties(AgentError.prototype, {
      name: { value: "AgentError", writable: true, configurable: true },
      [BRAND]: { value: true },
    });
    // Two installed copies of this package must know each other's errors. Subclasses inherit this
    // method, and get the ordinary check.
    Object.defineProperty(AgentError, Symbol.hasInstance, {
      value(this: unknown, value: unknown): boolean {
        if (this !== AgentError) return Function.prototype[Symbol.hasInstance].call(this, value);
        return typeof value === "object" && value !== null && BRAND in value;
      },
    });
  }
}

function isWait(ms: number | undefined): boolean {
  return ms !== undefined && Number.isFinite(ms) && ms >= 0;
}
