// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how a gateway's file names a variable
import { describeAgent } from "@shalejs/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { gatewayFrom, problemsIn } from "../fixtures/gateway-file.ts";
import { certificate } from "../fixtures/peers.ts";
import { folder } from "../fixtures/shale.ts";
import { loadFile } from "./load.ts";

/** Three lines. What follows at an indent of four belongs to the agent. */
const AGENT = "agents:\n  a:\n    remote: http://127.0.0.1:9\n";
const layer = (text) => `${AGENT}    use:\n      - ${text}\n`;
const configOf = (content, name = "g.yaml") => loadFile(folder({ [name]: content })(name)).config;

afterEach(() => vi.unstubAllEnvs());

describe("a file as it is saved", () => {
  const config = { agents: { café: { remote: "http://127.0.0.1:9" } } };
  const yaml = "# notes\r\n---\r\nagents:\r\n  café:  \r\n    remote: http://127.0.0.1:9";

  test.each([
    ["YAML in UTF-16", "G.YML", Buffer.from(`\ufeff${yaml}`, "utf16le")],
    ["JSON with a mark and tabs", "g.JSON", `\ufeff${JSON.stringify(config, undefined, "\t")}`],
  ])("reads %s", (_, name, content) => {
    expect(configOf(content, name)).toEqual(config);
  });

  test("shares settings between many agents by anchor", () => {
    const more = Array.from({ length: 200 }, (_, n) => `  b${n}: { <<: *base, name: b }`);
    const { agents } = configOf(`agents:\n  a: &base { remote: "ws://h" }\n${more.join("\n")}`);
    expect(agents.b199).toEqual({ remote: "ws://h", name: "b" });
  });

  test("finds certificates beside itself, or in a variable", async () => {
    const { cert, key } = await certificate();
    vi.stubEnv("KEY", key);
    const text = `${AGENT}listen: https://127.0.0.1:0\ntls: { cert: c.pem, key: "\${KEY}" }`;
    const { options } = gatewayFrom(text, { files: { "c.pem": cert } });
    expect(options.tls.key).toBe(key.trim());
    expect(options.tls.cert).toContain("BEGIN CERTIFICATE");
  });
});

describe("an error names the line and the field", () => {
  const aliases = Array.from(
    { length: 9 },
    (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`,
  );

  test.each([
    ["", /^g.yaml:1:1: The file is empty/],
    ["just words", /^g.yaml:1:1: It must be a mapping/],
    ["listen: http://127.0.0.1:0", /^g.yaml:1:1: The field agents is missing/],
    [`version: 2\nroutes: \${X}`, /^g.yaml:1:1: version: .*format 2.*format 1\. Upgrade/],
    [`${AGENT}version: 0`, /:4:1: version: It must be 1\./],
    [`${AGENT}Listen: x`, /:4:1: Listen: .*Did you mean listen\?/],
    [`${AGENT}auth:`, /:4:1: auth: It must be a mapping with tokens, jwt or both, and is empty/],
    [`${AGENT}auth: {}`, /:4:1: auth: It must be a mapping with tokens/],
    [`${AGENT}auth: { jwt: { jwksUrl: "https://h" } }`, /:4:9: auth.jwt: .*audience/],
    [
      `${AGENT}listen:\n  - ws://127.0.0.1:0\n  - tcp://h`,
      /:6:5: listen\[1\]: .*not an agent's URL/,
    ],
    [`${AGENT}listen: http://0.0.0.0:0`, /:4:1: listen: Other machines.*--allow-unauthenticated/],
    [`${AGENT}listen: wss://127.0.0.1:0`, /:4:1: listen: .*needs a certificate/],
    [`${AGENT}tls: { cert: c.pem }`, /:4:1: tls: The field key is missing/],
    [`${AGENT}tls: { ca: c.pem }`, /:4:8: tls.ca: Cannot read c.pem: there is no such file/],
    [`${AGENT}    scopes: [admin]`, /:4:5: agents.a.scopes: Scopes need auth/],
    [`${AGENT}    token: 1234`, /:4:5: agents.a.token: .*Put text in quotes/],
    [`${AGENT}    fallback: x`, /:4:5: agents.a.fallback: .*is a layer/],
    [`${AGENT}    remote: x`, /:4:5: This field is given twice/],
    [`${AGENT}\tname: x`, /:4:1: Tabs/],
    [`\`\`\`yaml\n${AGENT}\`\`\``, /:1:1: This is a Markdown fence/],
    [`listen:\u00a0x\n${AGENT}`, /:1:1: This line has a no-break space/],
    [`${AGENT}\u00a0\u00a0name: x`, /:4:1: .*This name has a no-break space/],
    ['// notes\n{\n"agents": {}}', /:1:1: JSON has no comments/],
    [`${AGENT}---\n${AGENT}`, /:4:1: A second document/],
    [`${AGENT}    token: !env X`, /:4:12: This value cannot be read/],
    [`${AGENT}    use: &x [*x]`, /:4:14: This alias/],
    [`k0: &k0 x\n${aliases.join("\n")}`, /Excessive alias count/],
    [layer("timeout: { ms: 30s }"), /:5:20: agents.a.use\[0\].timeout.ms: It must be a number/],
    [layer('timeout: { ms: "30" }'), /timeout.ms: It must be a number above 0, with no quotes/],
    [layer("timeout: { ms: ${MS} }"), /:5:25: .*variable must be in quotes/],
    [layer("retry: { max_attempts: 3 }"), /:5:18: .*max_attempts: .*Did you mean maxAttempts\?/],
    [layer("retry: { budget: true }"), /retry.budget: It must be a mapping of fields, or false/],
    [layer("retry: { retryIf: [slow] }"), /retryIf\[0\]: It must be one of: failed, /],
    [layer("circuit-breaker"), /:5:9: agents.a.use\[0\]: .*Did you mean circuitBreaker\?/],
    [layer("magic: {}"), /use\[0\].magic: .*The names are: timeout, retry, /],
    [layer("hooks"), /It needs code/],
    [layer("{ retry: {}, cache: {} }"), /use\[0\]: It must be one layer/],
    [layer("rateLimit: { perSecond: 1, perMinute: 1 }"), /:5:9: .*rateLimit: .*perSecond or/],
    [layer("guard: { input: { maxLenght: 5 } }"), /:5:9: .*unknown keyword: "maxLenght"/],
    [layer("guard"), /Give a JSON Schema/],
    [layer("fallback"), /The field to is missing/],
    [layer("fallback: { to: [nowhere] }"), /:5:26: .*fallback.to\[0\]: "nowhere" is not/],
    [layer("metrics"), /Add metrics at the top/],
  ])("%j", (text, problem) => {
    expect(problemsIn(text)).toEqual([expect.stringMatching(problem)]);
  });

  test("in JSON too, for each problem in the order of the file", () => {
    const config = { graceMs: -1, agents: { "a/b": { use: [{ cache: { ttlMs: 0 } }] } } };
    expect(problemsIn(JSON.stringify(config, undefined, 2), { name: "g.json" })).toEqual([
      "g.json:2:3: graceMs: It must be a number, 0 or more.",
      'g.json:4:5: agents["a/b"]: The field remote is missing.',
      'g.json:8:13: agents["a/b"].use[0].cache.ttlMs: It must be a number above 0.',
    ]);
  });

  test("for tracing options that only the SDK can judge", async () => {
    const gateway = gatewayFrom(`${AGENT}tracing: { otlpEndpoint: collector }`);
    await expect(gateway.checkTracing()).rejects.toThrow(/:4:1: tracing: .*otlpEndpoint must be/);
  });
});

describe("variables", () => {
  test("become what their field takes", () => {
    vi.stubEnv("N", "1500\n");
    vi.stubEnv("ON", "TRUE");
    const text = `${layer('timeout: { ms: "${N}" }')}    token: \${N}\nexposeErrors: \${ON}`;
    expect(configOf(text)).toMatchObject({
      agents: { a: { token: "1500", use: [{ timeout: { ms: 1500 } }] } },
      exposeErrors: true,
    });
    expect(describeAgent(gatewayFrom(text).agents[0]).options).toMatchObject({ ms: 1500 });
  });

  test("have defaults and an escape", () => {
    vi.stubEnv("EMPTY", "");
    const { agents } = configOf(`${AGENT}    description: \${EMPTY:-a:b}/\${UNSET:-}/$\${X}/$5`);
    expect(agents.a.description).toBe("a:b//${X}/$5");
  });

  test.each(['x"\nexposeErrors: true\n#', "{ a: [1] }", "*alias", "null", "${OTHER} $& $1"])(
    "stay one value when they hold %j",
    (value) => {
      vi.stubEnv("VALUE", value);
      expect(configOf(`${AGENT}    description: \${VALUE}`)).toEqual({
        agents: { a: { remote: "http://127.0.0.1:9", description: value } },
      });
    },
  );

  test("are each reported when they cannot be filled in", () => {
    expect(problemsIn(`${AGENT}    token: \${toString}\n    name: \${a b}\n  \${K}: 1`)).toEqual([
      "g.yaml:4:5: agents.a.token: The environment variable toString is unset or empty.",
      expect.stringMatching(/^g.yaml:5:5: agents.a.name: A variable is written/),
      expect.stringMatching(/^g.yaml:6:3: .*A name cannot hold a variable/),
    ]);
  });
});

describe("no error shows a secret", () => {
  const twice = '{ token: "${S}", userId: u }, '.repeat(2);

  test.each([
    ["agents: { a: { remote: '${S}' } }", "hunter2?x"],
    ["agents: { a: { remote: 'ftp://h/${S}?key=1' } }", 'hunter2"'],
    [`${AGENT}listen: \${S}`, "hunter2"],
    [`${AGENT}graceMs: \${S}`, "hunter2"],
    [`${AGENT}content: \${S}`, "hunter2"],
    [`${AGENT}    token: \${S}`, "hunter2 with spaces"],
    [`${AGENT}    headers: { x-key: "\${S}" }`, "hunter2\nmore"],
    [`${AGENT}    tls:\n      ca: \${S}`, "a//hunter2"],
    [`${AGENT}tls: { ca: ${"hunter2".repeat(40)} }`, ""],
    [`${AGENT}auth: { jwt: { secret: "\${S}" } }`, "hunter2"],
    [`${AGENT}auth: { tokens: [${twice}] }`, "hunter2"],
    [`${AGENT}auth: { tokens: { hunter2: { userId: u } } }`, ""],
    [`${AGENT}    token: *hunter2`, ""],
    [`${AGENT}    token: !hunter2`, ""],
    [`${AGENT}    token: |hunter2`, ""],
    [`${AGENT}    token: "a"hunter2`, ""],
    [`${AGENT}    token: "hunter2`, ""],
  ])("%j", (text, value) => {
    vi.stubEnv("S", value);
    const problems = problemsIn(text);
    expect(problems).toEqual([expect.stringMatching(/^g.yaml:\d+:\d+: /)]);
    expect(problems[0]).not.toContain("hunter2");
  });
});
