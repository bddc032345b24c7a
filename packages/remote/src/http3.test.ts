import { message } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { certificates, client, echo, failureOf } from "./fixtures/served.ts";
import { serve } from "./index.ts";

const listen = "h3://127.0.0.1:0";
const call = (options) => failureOf(client({}, "h3://127.0.0.1:1", options).process(message("hi")));

describe("h3 without its library", () => {
  const advice = "npm install --save-exact @currentspace/http3@0.9.0";

  it("tells a server what to install", async () => {
    await expect(serve(echo, { listen, tls: certificates.server })).rejects.toThrow(advice);
  });

  it("tells a client what to install", async () => {
    expect((await call({})).message).toContain(advice);
  });
});

describe("h3 options", () => {
  it("needs a certificate to serve", async () => {
    await expect(serve(echo, { listen })).rejects.toThrow("Serving h3:// needs a certificate");
  });

  it("refuses to serve when client certificates are asked for", async () => {
    const tls = { ...certificates.server, ca: certificates.ca };
    await expect(serve(echo, { listen, tls })).rejects.toThrow("cannot check client certificates");
  });

  it("refuses to call when given a client certificate", async () => {
    const error = await call({ tls: { ...certificates.client, ca: certificates.ca } });
    expect(error.message).toContain("cannot show a client certificate");
  });
});
