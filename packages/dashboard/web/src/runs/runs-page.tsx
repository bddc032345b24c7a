import { Link } from "wouter";
import { useApi } from "../api/queries.ts";
import type { Page as Part, Run } from "../api/types.ts";
import { Welcome } from "../connect/connect-page.tsx";
import { useParams } from "../ui/address.ts";
import { Notice, Page } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Pager } from "../ui/pager.tsx";
import { RANGES } from "../ui/range.tsx";
import { Filters } from "./filters.tsx";
import { RunTable } from "./run-table.tsx";

export function RunsPage() {
  const [{ q, status, agent, service, session, user, range, cursor }] = useParams();
  const withinMs = RANGES.find(({ id }) => id === range)?.ms;
  const query = { q, status, agent, service, session, user, withinMs, cursor };
  const runs = useApi<Part<Run>>("/api/runs", query);

  const isNarrowed = Object.values(query).some(Boolean);
  if (!isNarrowed && !runs.isPlaceholderData && runs.data?.items.length === 0) {
    return (
      <Page title="Runs">
        <Welcome />
      </Page>
    );
  }
  return (
    <Page title="Runs">
      <Filters shown={runs.data?.items ?? []} />
      <Loaded query={runs}>
        {({ items, next }) =>
          items.length === 0 ? (
            <Notice icon="search" title="No run matches">
              <p>Runs that match will show here as they arrive.</p>
              <Link href="/runs" className="button">
                Clear the filters
              </Link>
            </Notice>
          ) : (
            <div>
              <RunTable runs={items} />
              <Pager next={next} first="Newest" more="Older" />
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
