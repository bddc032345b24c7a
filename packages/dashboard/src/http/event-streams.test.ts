import { once } from "node:events";
import { createServer, get } from "node:http";
import { expect, it, onTestFinished, vi } from "vitest";
import { EventStreams } from "./event-streams.ts";

async function connected(isStillAllowed = async () => true) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const request = get(`http://127.0.0.1:${server.address().port}`);
  const [, response] = await once(server, "request");
  const stop = vi.fn();
  let stream;
  const source = (opened) => {
    stream = opened;
    return stop;
  };
  new EventStreams(1).start(response, source, isStillAllowed);
  const [reader] = await once(request, "response");
  return { stream, response, reader: reader.on("error", () => {}), stop };
}

it("holds little for a reader that is behind, and tells the source when it has caught up", async () => {
  const { stream, response, reader } = await connected();
  stream.onCaughtUp(() => stream.send("present state"));
  for (let n = 0; n < 5000; n++) stream.send("x".repeat(1000));
  expect(response.writableLength).toBeLessThan(70_000);

  let text = "";
  for await (const chunk of reader) {
    text += chunk;
    if (text.endsWith('data: "present state"\n\n')) break;
  }
  expect(text.length).toBeLessThan(70_000);
});

it("sends heartbeats, and ends once its token is no longer valid", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  let isValid = true;
  const { reader, response, stop } = await connected(async () => isValid);
  const beat = once(reader, "data");
  await vi.advanceTimersByTimeAsync(15_000);
  expect(String(await beat)).toBe(":\n\n");

  isValid = false;
  await Promise.all([once(response, "close"), vi.advanceTimersByTimeAsync(15_000)]);
  expect(stop).toHaveBeenCalledOnce();
});
