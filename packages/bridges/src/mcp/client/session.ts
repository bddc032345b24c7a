import type * as Sdk from "@modelcontextprotocol/client";
import { AgentError, type Call, type ErrorCode, toAgentError } from "@shalejs/core";
import { callHeaders, type Fields } from "@shalejs/wire";
import { CODE, readRpcError } from "../../rpc-error.ts";
import { IDENTITY } from "../meta.ts";

/** The SDK would end a request after a minute. Only the caller's deadline may do that. */
const NEVER_MS = 2 ** 31 - 1;
const MEANINGS: ReadonlyMap<unknown, ErrorCode> = new Map([
  [CODE.params, "invalid_input"],
  [CODE.method, "not_found"],
]);

/** How to reach one server. */
export interface Way {
  /** The server, as an error names it. */
  readonly name: string;
  readonly negotiate: boolean;
  readonly connectTimeoutMs: number;
  transport(): Sdk.Transport;
}

interface Link {
  readonly transport: Sdk.Transport;
  readonly connected: Promise<Sdk.Client>;
}

/** A connection to a server. When it is lost, the next call makes a new one. */
export class Session {
  readonly #sdk: typeof Sdk;
  readonly #way: Way;
  #link: Link | undefined;
  #closed = false;

  constructor(sdk: typeof Sdk, way: Way) {
    this.#sdk = sdk;
    this.#way = way;
  }

  async list(): Promise<Sdk.Tool[]> {
    const timeout = this.#way.connectTimeoutMs;
    return (await this.#use((client) => client.listTools(undefined, { timeout }))).tools;
  }

  call(listing: Sdk.Tool, args: Fields, call: Call): Promise<Sdk.CallToolResult> {
    // The SDK would check the result, and so run the server's patterns in this process.
    const toolDefinition = { ...listing, outputSchema: undefined };
    const params = { name: toolDefinition.name, arguments: args, _meta: callHeaders(call) };
    const onprogress = ({ progress, total, message }: Sdk.Progress) =>
      call.progress({ type: "tool.progress", tool: params.name, progress, total, message });
    return this.#use((client) =>
      client.callTool(params, {
        toolDefinition,
        signal: call.signal,
        timeout: NEVER_MS,
        onprogress: call.watches("progress") ? onprogress : undefined,
      }),
    );
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#drop(this.#link);
  }

  async #use<T>(work: (client: Sdk.Client) => Promise<T>): Promise<T> {
    if (this.#closed) throw this.#failure(undefined);
    this.#link ??= this.#connect();
    const link = this.#link;
    const client = await link.connected.catch((thrown) => Promise.reject(this.#failure(thrown)));
    try {
      return await work(client);
    } catch (thrown) {
      // This is how a server says that it no longer knows the session, as after a restart.
      const forgotten = thrown instanceof this.#sdk.SdkHttpError && thrown.status === 404;
      if (!forgotten) throw this.#failure(thrown);
      await this.#drop(link);
      throw this.#lost("it has ended the session", thrown);
    }
  }

  #connect(): Link {
    const { negotiate, connectTimeoutMs: timeout } = this.#way;
    const versionNegotiation = { mode: negotiate ? "auto" : "legacy" } as const;
    const client = new this.#sdk.Client(IDENTITY, { versionNegotiation });
    const transport = this.#way.transport();
    const forget = () => {
      if (this.#link === link) this.#link = undefined;
    };
    const connected = client.connect(transport, { timeout }).then(
      () => Object.assign(client, { onclose: forget }),
      async (thrown) => {
        forget();
        await client.close();
        throw thrown;
      },
    );
    const link = { transport, connected };
    return link;
  }

  async #drop(link: Link | undefined): Promise<void> {
    if (this.#link === link) this.#link = undefined;
    // This ends a handshake that is under way, which the client cannot.
    await link?.transport.close();
    // One that never connected has closed itself.
    await (await link?.connected.catch(() => undefined))?.close();
  }

  #failure(thrown: unknown): AgentError {
    const { ProtocolError, SdkError, SdkErrorCode, SdkHttpError } = this.#sdk;
    const { name } = this.#way;
    if (this.#closed) {
      const problem = `The connection to the MCP server ${name} was closed.`;
      return new AgentError("cancelled", problem, { local: true, expose: false });
    }
    if (thrown instanceof AgentError) return thrown;
    // While it negotiates, the SDK wraps what the transport threw.
    if (thrown instanceof SdkError && thrown.cause instanceof AgentError) return thrown.cause;
    if (thrown instanceof ProtocolError) {
      return readRpcError(thrown, MEANINGS.get(thrown.code) ?? "failed", thrown);
    }
    if (thrown instanceof SdkHttpError) {
      const { status } = thrown;
      const { code, retryable } = toAgentError({ status });
      const problem = `The MCP server ${name} answered with HTTP status ${status}.`;
      return new AgentError(code, problem, {
        retryable: retryable && status >= 400,
        expose: false,
        cause: thrown,
      });
    }
    const reason = String((thrown as Error).message).replace(/\.$/, "");
    if (thrown instanceof SdkError && thrown.code === SdkErrorCode.InvalidResult) {
      const problem = `The MCP server ${name} gave a result that cannot be read: ${reason}.`;
      return new AgentError("invalid_output", problem, { expose: false, cause: thrown });
    }
    return this.#lost(reason, thrown);
  }

  #lost(reason: string, cause: unknown): AgentError {
    const problem = `The connection to the MCP server ${this.#way.name} failed: ${reason}.`;
    return new AgentError("unavailable", problem, { expose: false, cause });
  }
}
