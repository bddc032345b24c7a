import { once } from "node:events";
import { createServer } from "node:https";
import { connect } from "node:tls";
import { message } from "@shalejs/core";
import { nodeHandler } from "@shalejs/transport-http";
import { describe, expect, it, onTestFinished } from "vitest";
import { createCertificates } from "./fixtures/certificates.ts";
import {
  certificates,
  client,
  echo,
  failureOf,
  SECURE_TRANSPORTS,
  served,
} from "./fixtures/served.ts";
import { remote, serve } from "./index.ts";

const { ca } = certificates;
const stranger = await createCertificates();
const hi = (agent) => agent.process(message("hi"));

describe.each(SECURE_TRANSPORTS)("$name", (transport) => {
  it("trusts a custom authority by name as well as by address", async () => {
    const { url } = await served(transport, echo, { listen: `${transport.scheme}://localhost:0` });
    expect((await hi(client(transport, url))).content).toBe("hi");
  });

  it.each([
    ["the system's authorities", undefined],
    ["another authority", { ca: stranger.ca }],
  ])("refuses a server that %s did not sign, and does not retry", async (_, tls) => {
    const error = await failureOf(hi((await served(transport, echo)).client({ tls })));
    expect(error).toMatchObject({ code: "unavailable", retryable: false });
    expect(error.message).toMatch(/certificate/);
  });

  it("refuses a trusted certificate that is for another host", async () => {
    const { client } = await served(transport, echo, { tls: certificates.elsewhere });
    const error = await failureOf(hi(client()));
    expect(error).toMatchObject({ code: "unavailable", retryable: false });
    expect(error.message).toMatch(/does not match/);
  });

  it("takes only clients with a certificate from its authority, when it has one", async () => {
    const { client } = await served(transport, echo, { tls: { ...certificates.server, ca } });
    expect((await hi(client({ tls: { ca, ...certificates.client } }))).content).toBe("hi");
    for (const tls of [{ ca }, { ca, ...stranger.client }]) {
      expect((await failureOf(hi(client({ tls })))).code).toBe("unavailable");
    }
  });

  it("does not listen without a certificate", async () => {
    const listen = `${transport.scheme}://127.0.0.1:0`;
    await expect(serve(echo, { listen })).rejects.toThrow("needs a certificate");
  });
});

const [https] = SECURE_TRANSPORTS;

it.each(["h2", "http/1.1"])("agrees to %s by ALPN", async (protocol) => {
  const { port } = new URL((await served(https, echo)).url);
  const socket = connect({ host: "127.0.0.1", port, ca, ALPNProtocols: [protocol] });
  await once(socket, "secureConnect");
  expect(socket.alpnProtocol).toBe(protocol);
  socket.destroy();
});

it("uses HTTP/1.1 with an https server that has no HTTP/2", async () => {
  const server = createServer(certificates.server, nodeHandler(echo));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const far = client(https, `https://127.0.0.1:${server.address().port}`);
  expect([(await hi(far)).content, (await hi(far)).content]).toEqual(["hi", "hi"]);
});

it("refuses TLS options that would do nothing, or that are paths", async () => {
  expect(() => remote("http://127.0.0.1:1", { tls: { ca } })).toThrow("is not encrypted");
  expect(() => remote("https://127.0.0.1:1", { tls: { ca: "./ca.pem" } })).toThrow("not its path");
  const plain = { listen: "http://127.0.0.1:0", tls: certificates.server };
  await expect(serve(echo, plain)).rejects.toThrow("no URL in listen is encrypted");
});
