import { once } from "node:events";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import {
  credentials,
  loadPackageDefinition,
  Metadata,
  makeClientConstructor,
  status,
} from "@grpc/grpc-js";
import { loadFileDescriptorSetFromBuffer, loadSync } from "@grpc/proto-loader";
import { message } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { service as healthService } from "grpc-health-check";
import { expect, it, onTestFinished } from "vitest";
import { agentService } from "./fixtures/raw-client.ts";
import { echo, failureOf, served } from "./fixtures/served.ts";
import { bearerAuth } from "./index.ts";

const grpc = { scheme: "grpc" };
const auth = bearerAuth({ t: { userId: "u1", scopes: ["agent:execute"] } });

function stub(Stub, url) {
  const made = new Stub(new URL(url).host, credentials.createInsecure());
  onTestFinished(() => made.close());
  return made;
}

it("reports health without credentials, and tells a watcher when it drains", async () => {
  const { server, url } = await served(grpc, echo, { auth });
  const health = stub(makeClientConstructor(healthService, "Health"), url);
  const check = promisify(health.check.bind(health));
  expect(await check({ service: "" })).toEqual({ status: "SERVING" });
  expect(await check({ service: "agenkit.AgentService" })).toEqual({ status: "SERVING" });
  expect((await failureOf(check({ service: "other" }))).code).toBe(status.NOT_FOUND);

  const watch = health.watch({ service: "" }).on("error", () => {});
  await once(watch, "data");
  server.close();
  expect(await once(watch, "data")).toEqual([{ status: "NOT_SERVING" }]);
  watch.cancel();
});

it("can be called by a client that knows only what reflection told it", async () => {
  const { url } = await served(grpc, echo);
  const library = dirname(createRequire(import.meta.url).resolve("@grpc/reflection/package.json"));
  const proto = loadSync(join(library, "build/proto/grpc/reflection/v1/reflection.proto"));
  const reflection = stub(loadPackageDefinition(proto).grpc.reflection.v1.ServerReflection, url);
  const questions = reflection.serverReflectionInfo();
  const ask = async (question) => questions.write(question) && (await once(questions, "data"))[0];

  const { service } = (await ask({ listServices: "*" })).listServicesResponse;
  expect(service.map(({ name }) => name).sort()).toEqual([
    "agenkit.AgentService",
    "grpc.health.v1.Health",
  ]);
  const answer = await ask({ fileContainingSymbol: "agenkit.AgentService" });
  questions.end();

  // A descriptor set is its files, each as field 1.
  const [file] = answer.fileDescriptorResponse.fileDescriptorProto;
  const set = Buffer.concat([Buffer.of(0x0a, 0x80 | (file.length & 0x7f), file.length >> 7), file]);
  const agents = stub(
    loadPackageDefinition(loadFileDescriptorSetFromBuffer(set)).agenkit.AgentService,
    url,
  );
  const response = await promisify(agents.process.bind(agents))({ messages: [{ content: "hi" }] });
  expect(response.message.content).toBe("hi");
});

it("refuses a plain client with the standard status, and keeps to its gRPC deadline", async () => {
  const leaf = scriptedAgent();
  const { url } = await served(grpc, leaf, { auth });
  const agents = stub(makeClientConstructor(agentService, "Agents"), url);
  const process = promisify(agents.process.bind(agents));
  const request = { messages: [{ content: "hi" }] };
  expect((await failureOf(process(request))).code).toBe(status.UNAUTHENTICATED);

  const metadata = Metadata.fromHttp2Headers({ authorization: "Bearer t" });
  const pending = process(request, metadata, { deadline: Date.now() + 60_000 });
  const running = await leaf.next();
  expect(running.call.remainingMs()).toBeLessThanOrEqual(60_000);
  running.reply("done");
  await pending;
});

it("answers all that a plain client wrote on a bidirectional stream, in order, and then ends it", async () => {
  const agents = stub(
    makeClientConstructor(agentService, "Agents"),
    (await served(grpc, echo)).url,
  );
  const stream = agents.bidirectionalStream();
  for (const id of ["a", "b", "c"]) stream.write({ id, messages: [{ content: `to ${id}` }] });
  const answers = await stream.end().toArray();
  expect(answers.map(({ id, message }) => [id, message.content])).toEqual([
    ["a", "to a"],
    ["b", "to b"],
    ["c", "to c"],
  ]);
});

it("multiplexes calls on one gRPC stream", async () => {
  let streams = 0;
  const seen = new WeakSet();
  // Every call on one stream is checked against the same metadata.
  const counting = ({ headers }) => {
    if (!seen.has(headers)) streams++;
    seen.add(headers);
    return { userId: "u1", scopes: ["agent:execute"] };
  };
  const far = (await served(grpc, echo, { auth: counting })).client({ multiplex: true });
  const numbers = Array.from({ length: 200 }, (_, index) => index);
  const replies = await Promise.all(numbers.map((number) => far.process(message(number))));
  expect(replies.map(({ content }) => content)).toEqual(numbers);
  expect(streams).toBeLessThanOrEqual(2);
});
