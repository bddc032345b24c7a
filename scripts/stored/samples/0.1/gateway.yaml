version: 1
listen: ["http://127.0.0.1:0"]
graceMs: ${GRACE_MS:-500}
allowedOrigins: [https://app.example]
maxMessageBytes: 1048576
auth:
  tokens:
    - { token: "${TOKEN}", userId: u1, scopes: [agent:execute, reports] }
store: "memory:"
bridges:
  jsonrpc: { path: /v1/rpc, maxBatch: 10 }
  chatkit: { path: /chat, historyTurns: 10 }
agents:
  reports:
    description: Writes reports.
    remote: ["${UPSTREAM}"]
    name: first
    headers: { x-team: search }
    scopes: [reports]
    use:
      - guard: { input: { type: string, maxLength: 10 } }
      - idempotent
      - cache: { ttlMs: .inf, sharedBy: user }
      - rateLimit: { perMinute: 600, key: user }
      - fallback:
          fallbackIf: [unavailable, circuit_open]
          to:
            - { remote: "${UPSTREAM}", name: second, use: [resilient] }
      - circuitBreaker: { failureThreshold: 10 }
      - retry: { maxAttempts: 2, initialDelayMs: 1, retryIf: [unavailable] }
      - hedge: { afterMs: 60000 }
      - bulkhead: { adaptive: true }
      - timeout: { ms: 30000 }
  helper:
    llm:
      model: openai:gpt-4.1
      baseUrl: "${UPSTREAM}/v1"
      apiKey: unused
      instructions: Be brief.
      temperature: 0.2
      prices: { inputPerMillion: 2, outputPerMillion: 8 }
      aroundModel: [retry]
      tools:
        second: { remote: "${UPSTREAM}", description: Searches., input: { type: object } }
      output: { type: object, properties: { answer: { type: string } } }
    use:
      - budget: { maxTokens: 20000 }
