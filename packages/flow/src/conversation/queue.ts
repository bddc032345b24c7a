import { AgentError, type Call } from "@shalejs/core";

/** The copies of one request, such as `hedge` makes. They have the conversation together. */
interface Party {
  members: number;
  /** Resolves when the party is first in line. */
  readonly admitted: Promise<void>;
  readonly admit: () => void;
}

/** Lets one request at a time have each conversation, in the order in which they came. */
export class ConversationQueue {
  /** By conversation, and then by request. A line exists only while someone is in it. */
  readonly #lines = new Map<string, Map<string, Party>>();

  async run<T>(
    { conversation, request, maxQueue }: Ticket,
    call: Call,
    work: () => Promise<T>,
  ): Promise<T> {
    const line = this.#lines.get(conversation) ?? new Map<string, Party>();
    const party = line.get(request) ?? newParty();
    if (party.members === 0 && line.size > maxQueue) {
      const problem = `This conversation is busy, and ${maxQueue} runs wait for it (maxQueue).`;
      throw new AgentError("overloaded", problem, { local: true });
    }
    const waits = line.size > 0;
    if (!waits) party.admit();
    party.members++;
    this.#lines.set(conversation, line.set(request, party));
    try {
      if (waits) await call.race(() => party.admitted);
      return await work();
    } finally {
      if (--party.members === 0) line.delete(request);
      if (line.size === 0) this.#lines.delete(conversation);
      line.values().next().value?.admit();
    }
  }
}

interface Ticket {
  readonly conversation: string;
  readonly request: string;
  readonly maxQueue: number;
}

function newParty(): Party {
  let admit = () => {};
  const admitted = new Promise<void>((resolve) => {
    admit = resolve;
  });
  return { members: 0, admitted, admit };
}
