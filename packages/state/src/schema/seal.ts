import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { AgentError, parseValue, stringifyValue } from "@shalejs/core";
import { quote } from "../errors.ts";
import { isRecord } from "../value/record.ts";

type Keys = string | Uint8Array | undefined | readonly (string | Uint8Array | undefined)[];

/**
 * A random secret of 32 or more characters or bytes. Of a list, the first encrypts and any
 * decrypts. A function is called when a key is first needed.
 */
export type KeyOption = Keys | (() => Keys);

const FORMAT = 1;
const MIN_SECRET_LENGTH = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

interface Key {
  /** Tells which key sealed a value, and so a wrong key from damage. It gives the key away to none. */
  readonly id: string;
  readonly bytes: Buffer;
}

/** Encrypts values with AES-256-GCM. A value opens only under the `label` it was sealed with. */
export class Sealer {
  readonly #option: KeyOption;
  #keys: readonly Key[] = [];

  constructor(option: KeyOption) {
    this.#option = option;
  }

  seal(value: unknown, label: string, subject: string): unknown {
    const [key] = this.#load(subject);
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", key.bytes, nonce).setAAD(Buffer.from(label));
    const text = stringifyValue(value, { name: label || "value" });
    const parts = [nonce, cipher.update(text, "utf8"), cipher.final(), cipher.getAuthTag()];
    return { $sealed: FORMAT, key: key.id, data: Buffer.concat(parts).toString("base64") };
  }

  unseal(sealed: unknown, label: string, subject: string): unknown {
    if (!isRecord(sealed) || !Object.hasOwn(sealed, "$sealed")) return sealed;
    if (sealed.$sealed !== FORMAT) {
      const problem = `is encrypted in format ${quote(sealed.$sealed)}, and this release reads format ${FORMAT}`;
      throw new AgentError("invalid_input", `${subject} ${problem}.`);
    }
    const key = this.#load(subject).find(({ id }) => id === sealed.key);
    if (key === undefined) {
      const problem = "was encrypted with another key. Add that one to the schema's list of keys";
      throw new AgentError("forbidden", `${subject} ${problem}.`);
    }
    try {
      const data = Buffer.from(String(sealed.data), "base64");
      const cipher = createDecipheriv("aes-256-gcm", key.bytes, data.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      cipher.setAAD(Buffer.from(label)).setAuthTag(data.subarray(-TAG_BYTES));
      const parts = [cipher.update(data.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()];
      return parseValue(Buffer.concat(parts).toString("utf8"));
    } catch (cause) {
      const problem = "cannot be decrypted: it was damaged or changed";
      throw new AgentError("invalid_input", `${subject} ${problem}.`, { cause });
    }
  }

  #load(subject: string): readonly [Key, ...Key[]] {
    if (this.#keys.length === 0) {
      const secrets = [typeof this.#option === "function" ? this.#option() : this.#option].flat();
      // Without its first key, a list would go on encrypting with a retired one.
      if (secrets[0] === undefined || secrets[0] === "") {
        const problem = "is encrypted, and the schema has no key. Give defineState a `key`";
        throw new AgentError("forbidden", `${subject} ${problem}.`);
      }
      this.#keys = secrets.filter((secret) => secret !== undefined && secret !== "").map(derive);
    }
    return this.#keys as [Key];
  }
}

function derive(given: unknown): Key {
  // A key read from a file tends to come with a line end.
  const secret = typeof given === "string" ? given.trim() : given;
  const isSecret = typeof secret === "string" || secret instanceof Uint8Array;
  if (!isSecret || secret.length < MIN_SECRET_LENGTH) {
    throw new AgentError(
      "invalid_input",
      `A state's key must be ${MIN_SECRET_LENGTH} or more random characters or bytes. Make one with: openssl rand -base64 32`,
    );
  }
  const expand = (use: string, length: number) =>
    Buffer.from(hkdfSync("sha256", secret, "", `shale state ${use}`, length));
  return { id: expand("key id", 6).toString("base64url"), bytes: expand("key", 32) };
}
