import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";

/** Certificates and keys, as PEM text and not as paths. */
export interface TlsOptions {
  /**
   * Whom to trust. For a client, this replaces the system's authorities. For a server, it turns on
   * client certificates: each caller must show one that is signed by this.
   */
  ca?: string | Buffer;
  /** This end's certificate chain. A server needs one. */
  cert?: string | Buffer;
  key?: string | Buffer;
}

const PEM: OptionRule = {
  expected: "PEM text (the file's contents, not its path)",
  test: (value) =>
    (rules.text.test(value) || Buffer.isBuffer(value)) && `${value}`.includes("-----BEGIN "),
};

export function checkTls(owner: string, tls: TlsOptions | undefined): void {
  if (tls === undefined) return;
  checkOptions(`${owner} tls`, tls, { ca: PEM, cert: PEM, key: PEM });
  if ((tls.cert === undefined) !== (tls.key === undefined)) {
    throw new TypeError(`${owner} tls: cert and key go together. Give both.`);
  }
}

/** What Node's TLS servers take. It throws if there is no certificate to serve this URL with. */
export function serverTls(
  url: URL,
  tls: TlsOptions | undefined,
): TlsOptions & { cert: string | Buffer; key: string | Buffer; requestCert: boolean } {
  if (tls?.cert === undefined || tls.key === undefined) {
    throw new TypeError(`Serving ${url.protocol}// needs a certificate. Give tls: { cert, key }.`);
  }
  return { ca: tls.ca, cert: tls.cert, key: tls.key, requestCert: tls.ca !== undefined };
}
