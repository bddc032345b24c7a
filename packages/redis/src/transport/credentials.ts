import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { AgentError } from "@shalejs/core";

type Headers = Readonly<Record<string, string>>;

/** A caller's headers as a job holds them: as they are, or encrypted with the queue's secret. */
export type StoredCredentials = Headers | string;

const SALT_BYTES = 16;
const TAG_BYTES = 16;

/**
 * Encrypts headers for one job. `bound` is all else that the job says, so that they cannot be moved
 * to another request.
 */
export function sealHeaders(headers: Headers, secret: string, bound: unknown): string {
  const salt = randomBytes(SALT_BYTES);
  const cipher = createCipheriv("aes-256-gcm", ...keyAndNonce(secret, salt));
  cipher.setAAD(Buffer.from(JSON.stringify(bound)));
  const sealed = [cipher.update(JSON.stringify(headers)), cipher.final()];
  return Buffer.concat([salt, cipher.getAuthTag(), ...sealed]).toString("base64");
}

export function openHeaders(sealed: string, secret: string | undefined, bound: unknown): Headers {
  const bytes = Buffer.from(sealed, "base64");
  try {
    const decipher = createDecipheriv(
      "aes-256-gcm",
      ...keyAndNonce(secret ?? "", bytes.subarray(0, SALT_BYTES)),
      { authTagLength: TAG_BYTES },
    );
    decipher.setAAD(Buffer.from(JSON.stringify(bound)));
    decipher.setAuthTag(bytes.subarray(SALT_BYTES, SALT_BYTES + TAG_BYTES));
    const text = [decipher.update(bytes.subarray(SALT_BYTES + TAG_BYTES)), decipher.final()];
    return JSON.parse(Buffer.concat(text).toString());
  } catch {
    const problem = "The worker cannot decrypt the call's credentials.";
    throw new AgentError("unauthenticated", `${problem} Give both ends' URLs the same secret.`);
  }
}

/** What sealed credentials are bound to. */
export function boundTo(
  id: string,
  job: { request: string; queuedAt: number; inbox?: string; collect?: string },
): unknown {
  return [id, job.request, job.queuedAt, job.inbox, job.collect];
}

/** Each job has a key of its own, so no number of jobs wears the secret out. */
function keyAndNonce(secret: string, salt: Buffer): [Buffer, Buffer] {
  const derived = Buffer.from(hkdfSync("sha256", secret, salt, "shale.queue.credentials", 44));
  return [derived.subarray(0, 32), derived.subarray(32)];
}
