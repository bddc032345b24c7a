// grpc-js on Shale's .proto file. The variant "multiplex" matches calls by id on one stream.
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { loadSync, type ServiceDefinition } from "@grpc/proto-loader";
import { request as jsonRequest } from "../envelope.ts";
import { CHUNKS, type Client, LOOPBACK } from "../peer.ts";

type Message = { role: string; content: string; timestamp: string };
type Request = { id: string; messages: Message[] };
type Answer = { id: string; type: number; message: Message };

const TYPE = { message: 1, end: 2 };
/** The options with which Shale, too, makes grpc-js cheaper. */
const OPTIONS = {
  "grpc.enable_channelz": 0,
  "grpc.max_receive_message_length": -1,
  "grpc-node.flow_control_window": 1024 * 1024,
};

const proto = fileURLToPath(new URL("../../../../proto/agenkit/agent.proto", import.meta.url));
const service = loadSync(proto)["agenkit.AgentService"] as ServiceDefinition;

function request(method: "process" | "stream", text: string) {
  const { version, id, timestamp, payload, shale } = jsonRequest(method, text);
  const [agentName, messages] = [payload.agent_name, [payload.message]];
  return { version, id, timestamp, method, agentName, messages, shale: JSON.stringify(shale) };
}

function answer({ id, messages }: Request, type = TYPE.message) {
  const timestamp = new Date().toISOString();
  const message = { role: "agent", content: messages[0]?.content, timestamp };
  return { version: "1.0", id, timestamp, type, message, shale: '{"v":1}' };
}

export async function serve(): Promise<string> {
  const server = new grpc.Server(OPTIONS);
  server.addService(service, {
    Process(call: grpc.ServerUnaryCall<Request, object>, done: grpc.sendUnaryData<object>) {
      done(null, answer(call.request));
    },
    async ProcessStream(call: grpc.ServerWritableStream<Request, object>) {
      for (let sent = 0; sent < CHUNKS; sent++) {
        if (!call.write(answer(call.request))) await once(call, "drain");
      }
      call.write(answer(call.request, TYPE.end));
      call.end();
    },
    BidirectionalStream(call: grpc.ServerDuplexStream<Request, object>) {
      call.on("data", (received) => call.write(answer(received)));
    },
  });
  const bind = promisify(server.bindAsync.bind(server));
  return `grpc://${LOOPBACK}:${await bind(`${LOOPBACK}:0`, grpc.ServerCredentials.createInsecure())}`;
}

interface Stub {
  Process(sent: object, done: grpc.requestCallback<Answer>): void;
  ProcessStream(sent: object): grpc.ClientReadableStream<Answer>;
  BidirectionalStream(): grpc.ClientDuplexStream<object, Answer>;
}

export function connect(url: string, variant?: string): Client {
  const Service = grpc.makeClientConstructor(service, "AgentService");
  const options = { ...OPTIONS, "grpc.enable_http_proxy": 0 };
  const stub = new Service(
    new URL(url).host,
    grpc.credentials.createInsecure(),
    options,
  ) as unknown as Stub;
  return {
    echo: variant === "multiplex" ? onOneStream(stub) : unary(stub),
    stream(text, onChunk) {
      const call = stub.ProcessStream(request("stream", text));
      call.on("data", ({ type, message }: Answer) => type === TYPE.end || onChunk(message.content));
      return once(call, "end");
    },
  };
}

function unary(stub: Stub): Client["echo"] {
  return (text) =>
    new Promise((resolve, reject) =>
      stub.Process(request("process", text), (error, received) =>
        received ? resolve(received.message.content) : reject(error),
      ),
    );
}

function onOneStream(stub: Stub): Client["echo"] {
  const calls = new Map<string, (text: string) => void>();
  const link = stub.BidirectionalStream().on("data", ({ id, message }: Answer) => {
    calls.get(id)?.(message.content);
    calls.delete(id);
  });
  // The server's process ends when the benchmark does.
  link.on("error", (error) => calls.size > 0 && console.error(error));
  return (text) =>
    new Promise((resolve) => {
      const sent = request("process", text);
      calls.set(sent.id, resolve);
      link.write(sent);
    });
}
