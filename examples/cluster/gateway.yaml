version: 1
listen: ${GATEWAY_URL}
redis: ${REDIS_URL}
auth:
  tokens:
    - { token: "${USER_TOKEN}", userId: ann }
agents:
  orders:
    remote: ${QUEUE_URL}
    token: ${GATEWAY_TOKEN}
    use:
      - rateLimit: { perSecond: 100, burst: 100, key: user }
      - timeout: { ms: 120000 }
      # A retry has the same idempotency key, so it goes on with the same run.
      - retry: { maxAttempts: 5, initialDelayMs: 500 }
