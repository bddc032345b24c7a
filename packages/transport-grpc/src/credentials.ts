import { checkServerIdentity } from "node:tls";
import { type ChannelCredentials, credentials, ServerCredentials } from "@grpc/grpc-js";
import { addressOf, type ClientSettings, type HostSettings, serverTls } from "@shalejs/wire";

export function serverCredentials(url: URL, settings: HostSettings): ServerCredentials {
  if (url.protocol !== "grpcs:") return ServerCredentials.createInsecure();
  const { ca, cert, key, requestCert } = serverTls(url, settings.tls);
  const pair = { cert_chain: Buffer.from(cert), private_key: Buffer.from(key) };
  return ServerCredentials.createSsl(
    ca === undefined ? null : Buffer.from(ca),
    [pair],
    requestCert,
  );
}

export function clientCredentials(url: URL, settings: ClientSettings): ChannelCredentials {
  if (url.protocol !== "grpcs:") return credentials.createInsecure();
  const { ca, key, cert } = settings.tls ?? {};
  const [trusted, privateKey, chain] = [ca, key, cert].map((pem) =>
    pem === undefined ? null : Buffer.from(pem),
  );
  const secure = credentials.createSsl(trusted, privateKey, chain, {
    checkServerIdentity: (_name, certificate) =>
      checkServerIdentity(addressOf(url).host, certificate),
  });
  limitHandshakes(secure, settings.connectTimeoutMs);
  return secure;
}

/**
 * grpc-js never drops a socket whose handshake goes unanswered, even when its channel is closed.
 * Each would leak, and keep the process alive. The connector is the one place that sees the socket.
 */
function limitHandshakes(secure: ChannelCredentials, limitMs: number): void {
  const createConnector = secure._createSecureConnector.bind(secure);
  secure._createSecureConnector = (...given) => {
    const connector = createConnector(...given);
    const connect = connector.connect.bind(connector);
    connector.connect = (socket) => {
      const timer = setTimeout(() => socket.destroy(), limitMs).unref();
      return connect(socket).finally(() => clearTimeout(timer));
    };
    return connector;
  };
}
