# A worker for the cluster example. CI does not build this image. Build it from the clone's root:
#   docker build -f examples/cluster/Dockerfile -t shale-worker .
#   docker run --read-only -e QUEUE_URL -e DATABASE_URL -e GATEWAY_TOKEN shale-worker

FROM node:22-slim AS build
WORKDIR /source
COPY . .
RUN npm run build
RUN node_modules/.bin/pnpm --filter @shalejs/examples deploy --legacy --prod /app

FROM node:22-slim
# These belong to root, so the server cannot change its own code.
COPY --from=build /app /app
WORKDIR /app
# A number, which Kubernetes needs to check runAsNonRoot. It is the image's user "node".
USER 1000:1000
# The TypeScript loader would keep a cache in the temporary folder.
ENV NODE_ENV=production TSX_DISABLE_CACHE=1
# With no shell in between, SIGTERM reaches the server, which then drains.
ENTRYPOINT ["node", "node_modules/@shalejs/cli/bin/shale.js", "serve"]
CMD ["cluster/agents.ts", "--listen-env", "QUEUE_URL", "--delegate-token-env", "GATEWAY_TOKEN"]
