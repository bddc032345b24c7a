import type { Spending } from "../api/types.ts";
import { compact, dollars } from "./format.ts";
import { Stat } from "./layout.tsx";

export function tokensOf(usage: Spending | undefined): number {
  return usage ? usage.inputTokens + usage.outputTokens : 0;
}

export function isSpent(usage: Spending | undefined): usage is Spending {
  return usage !== undefined && tokensOf(usage) + usage.costUsd > 0;
}

export function SpendingHeads() {
  return (
    <>
      <th className="number wide-only">Tokens</th>
      <th className="number wide-only">Cost</th>
    </>
  );
}

export function SpendingCells({ usage }: { usage: Spending }) {
  const none = <span className="muted">–</span>;
  return (
    <>
      <td className="number wide-only">{tokensOf(usage) > 0 ? compact(tokensOf(usage)) : none}</td>
      <td className="number wide-only">{usage.costUsd > 0 ? dollars(usage.costUsd) : none}</td>
    </>
  );
}

export function SpendingStats({ usage }: { usage: Spending }) {
  const note = `${compact(usage.inputTokens)} in, ${compact(usage.outputTokens)} out`;
  return (
    <>
      {tokensOf(usage) > 0 && (
        <Stat label="Tokens" note={note}>
          {compact(tokensOf(usage))}
        </Stat>
      )}
      {usage.costUsd > 0 && <Stat label="Cost">{dollars(usage.costUsd)}</Stat>}
    </>
  );
}
