import { Link } from "wouter";
import { useApi } from "../api/queries.ts";
import type { Conversation, Page as Part } from "../api/types.ts";
import { itemPath, useParams, withParams } from "../ui/address.ts";
import { Badge, Search } from "../ui/controls.tsx";
import { count } from "../ui/format.ts";
import { Notice, Page } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Pager } from "../ui/pager.tsx";
import { isSpent, SpendingCells, SpendingHeads } from "../ui/spending.tsx";
import { StatusIcon } from "../ui/status.tsx";
import { Ago } from "../ui/time.tsx";

export function ConversationsPage() {
  const [{ q = "", cursor }, setParams] = useParams();
  const list = useApi<Part<Conversation>>("/api/conversations", { q, cursor });
  return (
    <Page title="Conversations">
      <search className="toolbar row">
        <Search
          label="Search conversations"
          value={q}
          onChange={(text) => setParams({ q: text, cursor: undefined })}
        />
      </search>
      <Loaded query={list}>
        {({ items, next }) => {
          if (items.length === 0 && q)
            return <Notice icon="search" title="No conversation matches" />;
          if (items.length === 0) return <NoConversations />;
          return (
            <div>
              <ConversationTable items={items} />
              <Pager next={next} first="Newest" more="Older" />
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}

function NoConversations() {
  return (
    <Notice icon="conversation" title="No conversations yet">
      <p>
        Runs that share a session show here as the turns of one conversation. Run them inside{" "}
        <code>withSession</code>, or give their spans <code>gen_ai.conversation.id</code>.
      </p>
    </Notice>
  );
}

function ConversationTable({ items }: { items: readonly Conversation[] }) {
  const anySpent = items.some(({ usage }) => isSpent(usage));
  return (
    <table className="table" aria-label="Conversations">
      <thead>
        <tr>
          <th>Conversation</th>
          <th className="who roomy-only">User</th>
          <th className="number">Turns</th>
          {anySpent && <SpendingHeads />}
          <th className="number roomy-only">Last turn</th>
        </tr>
      </thead>
      <tbody>
        {items.map(({ id, userId, runs, failedRuns, usage, lastRun }) => (
          <tr key={lastRun.id}>
            <td>
              <div className="row">
                <StatusIcon status={lastRun.status} />
                <Link
                  href={withParams(itemPath("/conversations", id), { user: userId })}
                  className="row-link clip run-name"
                >
                  {id}
                </Link>
                <span className="clip muted gist">{lastRun.input ?? lastRun.name}</span>
                {failedRuns > 0 && <Badge tone="bad">{count(failedRuns)} failed</Badge>}
              </div>
            </td>
            <td className="roomy-only">{userId}</td>
            <td className="number">{count(runs)}</td>
            {anySpent && <SpendingCells usage={usage} />}
            <td className="number muted roomy-only">
              <Ago ms={lastRun.startedAt} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
