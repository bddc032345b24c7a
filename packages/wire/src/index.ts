export { addressOf, displayUrl, isLoopback } from "./address.ts";
export {
  type Authenticator,
  authenticate,
  type Credentials,
  type Headers,
} from "./auth/authenticator.ts";
export { bearerAuth } from "./auth/bearer.ts";
export { userOf } from "./auth/identity.ts";
export { type JwtAuthOptions, jwtAuth } from "./auth/jwt.ts";
export type { Bridge, BridgeCallOptions, BridgeContext, BridgeRoute } from "./bridge/bridge.ts";
export { callHeaders } from "./bridge/headers.ts";
export { findRoute } from "./bridge/mounts.ts";
export type { Visit } from "./bridge/visit.ts";
export { connect, type RemoteAgent } from "./client/connect.ts";
export {
  type ClientOptions,
  type ClientSettings,
  clientSettings,
  currentHeaders,
} from "./client/options.ts";
export { renewing } from "./client/renewing.ts";
export {
  type Exchange,
  notOpened,
  type Receiver,
  type Transport,
  unreachable,
  unreadable,
} from "./client/transport.ts";
export { type Deferred, deferred } from "./deferred.ts";
export { errorFrame, readError } from "./frames/error.ts";
export {
  createFrame,
  type Fields,
  type Frame,
  idOf,
  isFields,
  isLast,
  malformed,
  parseJson,
  readFrame,
  serializeFrame,
  UNKNOWN_ID,
  VERSION,
} from "./frames/frame.ts";
export { readTrace } from "./frames/trace.ts";
export { type Heartbeat, heartbeat } from "./heartbeat.ts";
export { httpFailure, httpStatusOf } from "./http-status.ts";
export { type Limits, tooLarge, tooManyCalls, tooSlow } from "./limits.ts";
export { announcement, type Link, type Peer, readAnnouncement } from "./link/link.ts";
export type { ClientLink, Dial, LinkEvents } from "./link/link-client.ts";
export { LinkServer } from "./link/link-server.ts";
export { linkTransport } from "./link/link-transport.ts";
export { SCOPES } from "./option-rules.ts";
export { agentEntry } from "./server/agent-entry.ts";
export { readBody } from "./server/body.ts";
export { checkBrowser } from "./server/browser-guard.ts";
export {
  type AccessOptions,
  type Dispatched,
  type DrainOptions,
  Host,
  type Listener,
} from "./server/host.ts";
export { type HostOptions, type HostSettings, hostSettings } from "./server/options.ts";
export { publicError } from "./server/public-error.ts";
export type { Caller, Responder } from "./server/served-call.ts";
export { bind, callerLeft, cannotListen, drained, FLUSH_MS } from "./server/sockets.ts";
export { createWebServer } from "./server/web-server.ts";
export { serverTls, type TlsOptions } from "./tls.ts";
