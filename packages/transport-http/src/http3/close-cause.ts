import { isIP } from "node:net";
import { serverNameOf } from "./address.ts";
import type { NativeEvent } from "./native.ts";

/** QUIC reports a TLS alert as its number plus this. */
const TLS_ALERT = 0x100;

const BAD_CERTIFICATE = 42;
const CERTIFICATE_ALERTS = new Map([
  [43, "is of a kind that is not supported"],
  [44, "is revoked"],
  [45, "has expired"],
  [46, "is not acceptable"],
  [48, "is not signed by a trusted authority"],
  [51, "has a signature that does not verify"],
]);

/** Why a connection ended. The library gives only a number for a certificate that it refused. */
export function closeCause({ meta }: NativeEvent, url: URL): Error {
  const code = meta?.errorCode ?? 0;
  const alert = code - TLS_ALERT;
  const fault = alert === BAD_CERTIFICATE ? wrongName(url) : CERTIFICATE_ALERTS.get(alert);
  if (fault) {
    return Object.assign(new Error(`the server's certificate ${fault}`), { code: "CERT_REJECTED" });
  }
  const reason = meta?.errorReason ? `, ${JSON.stringify(meta.errorReason.slice(0, 200))}` : "";
  return new Error(`it was closed (code 0x${code.toString(16)}${reason})`);
}

function wrongName(url: URL): string {
  const name = serverNameOf(url);
  const advice = isIP(name) ? ". Over h3:// only DNS names are matched, so call it by one" : "";
  return `is not valid for ${name}${advice}`;
}
