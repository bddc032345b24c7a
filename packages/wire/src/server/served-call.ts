import type {
  AgentError,
  CallChanges,
  CallValue,
  Fork,
  Message,
  Principal,
  Progress,
  TraceContext,
} from "@shalejs/core";
import { encodeValue, Ledger, ledgerKey, UsageMeter } from "@shalejs/core/toolkit";
import { errorFrame } from "../frames/error.ts";
import { createFrame, type Fields, type Frame, SHALE_VERSION } from "../frames/frame.ts";
import { writeMessage } from "../frames/message.ts";
import { type Request, readRequest } from "../frames/request.ts";
import { writeAllowance, writeUsage } from "../frames/spending.ts";
import { admit, begin } from "./admit.ts";
import { type Directory, notServed } from "./directory.ts";
import type { HostSettings } from "./options.ts";
import { publicError, unsendable } from "./public-error.ts";

/** What a transport knows of a caller, besides the frame. */
export interface Caller {
  /** From `Host.authenticate`. */
  readonly principal?: Principal | Promise<Principal>;
  /** A deadline or a trace that came in the transport's own headers. The frame's wins. */
  readonly timeoutMs?: number;
  readonly trace?: TraceContext;
  /** Local values for the call. */
  readonly values?: readonly CallValue[];
}

/** Where a call's frames go. Either method may throw `too_large`, if it has then sent nothing. */
export interface Responder {
  /** Sends a chunk or a progress report. While a returned promise is pending, the agent waits. */
  send(frame: Frame): void | Promise<void>;
  /** Sends the last frame. With an error frame comes the error that it holds. */
  end(frame: Frame, error?: AgentError): void;
}

/** Progress is not awaited, so past this many unsent reports the newer ones are dropped. */
const MAX_UNSENT_PROGRESS = 1000;

/** One request on a server, from its frame to the last frame of its answer. */
export class ServedCall {
  readonly #frame: Frame;
  readonly #responder: Responder;
  readonly #settings: HostSettings;
  readonly #meter = new UsageMeter();
  #ledger: Ledger | undefined;
  #agentName: string | undefined;
  #fork: Fork | undefined;
  #cancelReason: AgentError | undefined;
  #marks: Fields | undefined;
  #unsentProgress = 0;
  #ended = false;

  constructor(frame: Frame, responder: Responder, settings: HostSettings) {
    this.#frame = frame;
    this.#responder = responder;
    this.#settings = settings;
  }

  /** Resolves when the last frame is with the responder. It never rejects. */
  async run(directory: Directory, caller: Caller): Promise<void> {
    try {
      const principal =
        caller.principal instanceof Promise ? await caller.principal : caller.principal;
      if (this.#cancelReason) return;
      const request = readRequest(this.#frame, this.#settings);
      const agent = directory.find(request.agent, !this.#frame.shale, principal);
      if (!agent) {
        const served = directory.list(principal).map(({ name }) => name);
        this.#marks = { not_served: true };
        throw notServed(request.agent, served, "here");
      }
      this.#agentName = agent.name;

      const changes = this.#changesFor(request, caller, principal);
      const answer = await begin(changes, (fork) => {
        this.#fork = fork;
        return agent.process(request.input, fork);
      });
      this.#succeed(request, answer);
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  /** Stops the work. The caller is told why, if it still listens. */
  cancel(reason: AgentError): void {
    if (this.#ended) return;
    this.#cancelReason = reason;
    if (this.#fork) this.#fork.cancel(reason);
    else this.#fail(reason);
  }

  #changesFor(request: Request, caller: Caller, principal: Principal | undefined): CallChanges {
    const { changes } = request;
    const insists = this.#frame.shale?.delegate === true;
    admit(changes, this.#agentName, this.#settings, principal, insists);
    changes.timeoutMs ??= caller.timeoutMs;
    changes.trace ??= caller.trace;
    changes.onEvent = this.#meter.onEvent;
    if (caller.values) changes.values = caller.values;
    if (request.budget) {
      this.#ledger = new Ledger(request.budget);
      changes.values = [...(caller.values ?? []), ledgerKey.is(this.#ledger)];
    }
    if (request.wantsChunks) changes.onChunk = (chunk) => this.#sendChunk(chunk);
    if (request.wantsProgress) changes.onProgress = (event) => this.#sendProgress(event);
    return changes;
  }

  #sendChunk(chunk: Message): void | Promise<void> {
    return this.#responder.send(this.#messageFrame("stream_chunk", chunk));
  }

  #sendProgress(event: Progress): void {
    if (this.#ended || this.#unsentProgress >= MAX_UNSENT_PROGRESS) return;
    const payload = { ...encodeValue(event, { name: "progress" }) };
    const frame = createFrame("progress", this.#frame.id, payload, { v: SHALE_VERSION });
    const sent = this.#responder.send(frame);
    if (!sent) return;
    this.#unsentProgress++;
    sent.then(() => this.#unsentProgress--);
  }

  #succeed({ streams }: Request, answer: Message): void {
    const output = this.#meter.onReply(answer);
    if (!streams || this.#frame.shale) {
      this.#responder.end(
        this.#messageFrame(streams ? "stream_end" : "response", output, this.#bill()),
      );
    } else {
      // Other clients get only chunks, so an agent that emitted none sends its reply as one.
      if (this.#fork?.chunkCount === 0) this.#sendChunk(output);
      this.#responder.end(createFrame("stream_end", this.#frame.id, {}));
    }
    this.#ended = true;
  }

  #fail(thrown: unknown): void {
    if (this.#ended) return;
    this.#ended = true;
    const error = publicError(thrown, this.#agentName, this.#settings);
    const marks = this.#fork?.gaveUpOn(thrown) ? { gave_up: true } : this.#marks;
    this.#responder.end(errorFrame(this.#frame.id, error, { ...marks, ...this.#bill() }), error);
  }

  /** What the call used, for its last frame. Work that outlives the call can spend no more. */
  #bill(): Fields | undefined {
    const usage = this.#meter.total;
    if (usage === undefined && this.#ledger === undefined) return undefined;
    return {
      ...(usage && { usage: writeUsage(usage) }),
      ...(this.#ledger && { spent: writeAllowance(this.#ledger.close()) }),
    };
  }

  #messageFrame(type: string, output: Message, bill?: Fields): Frame {
    const shale = this.#frame.shale && { v: SHALE_VERSION };
    if (shale && bill) Object.assign(shale, bill);
    try {
      const payload = { message: writeMessage(output, this.#settings, shale) };
      return createFrame(type, this.#frame.id, payload, shale);
    } catch (thrown) {
      throw unsendable(`The reply of agent "${this.#agentName}"`, thrown);
    }
  }
}
