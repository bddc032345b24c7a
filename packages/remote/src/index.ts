export {
  type AccessOptions,
  type Authenticator,
  type Bridge,
  bearerAuth,
  type Credentials,
  type DrainOptions,
  type JwtAuthOptions,
  jwtAuth,
  type RemoteAgent,
  type TlsOptions,
} from "@shalejs/wire";
export { type RemoteOptions, remote } from "./remote.ts";
export { type ServeOptions, type Server, serve } from "./serve.ts";
