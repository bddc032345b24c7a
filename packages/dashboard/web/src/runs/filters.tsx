import { useQuery } from "@tanstack/react-query";
import { request } from "../api/request.ts";
import type { AgentMap, Run } from "../api/types.ts";
import { useParams, withParams } from "../ui/address.ts";
import { Button, Search, Select } from "../ui/controls.tsx";
import { Icon } from "../ui/icon.tsx";
import { RANGES } from "../ui/range.tsx";
import { STATUSES } from "../ui/status.tsx";

/** These filters are set by a link from another page, and can only be taken off here. */
const LINKED = { user: "User", session: "Conversation", service: "Process" };

export function Filters({ shown }: { shown: readonly Run[] }) {
  const [params, setParams] = useParams();
  const bound = (name: string) => ({
    value: params[name] ?? "",
    onChange: (value: string) => setParams({ [name]: value, cursor: undefined }),
  });
  const agents = new Set([...useKnownAgents(), ...shown.flatMap((run) => run.agents)]);
  const statuses = Object.entries(STATUSES).map(([id, { text }]) => [id, text] as const);
  const ranges = RANGES.map(({ id, words }) => [id, `Last ${words}`] as const);

  return (
    <search className="toolbar row wrap">
      <Search label="Search runs" {...bound("q")} />
      <Select label="Status" options={[["", "Any status"], ...statuses]} {...bound("status")} />
      <Select
        label="Agent"
        options={[["", "Any agent"], ...[...agents].sort().map((name) => [name, name] as const)]}
        {...bound("agent")}
      />
      <Select label="Period" options={[["", "Any time"], ...ranges]} {...bound("range")} />
      {Object.entries(LINKED).map(
        ([name, label]) =>
          params[name] && (
            <Button key={name} title="Remove this filter" onClick={() => bound(name).onChange("")}>
              <span className="muted">{label}</span>
              <span className="clip chip-value">{params[name]}</span>
              <Icon name="close" size={12} />
            </Button>
          ),
      )}
    </search>
  );
}

/** The agents of the last day. Unlike the list, they are not read again on each change. */
function useKnownAgents(): string[] {
  const { data } = useQuery({
    queryKey: ["known agents"],
    queryFn: () => request<AgentMap>(withParams("/api/map", { since: Date.now() - RANGES[2].ms })),
    staleTime: 60_000,
  });
  return data?.agents.map(({ name }) => name) ?? [];
}
