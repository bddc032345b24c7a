import { useApi } from "../api/queries.ts";
import type { Session } from "../api/types.ts";
import { useParams } from "../ui/address.ts";
import { CopyButton, Segments } from "../ui/controls.tsx";
import { Page } from "../ui/layout.tsx";
import { recipes } from "./recipes.ts";

export function ConnectPage() {
  return (
    <Page title="Connect">
      <div className="stack padded connect">
        <h2>Send runs to this dashboard</h2>
        <Recipes />
      </div>
    </Page>
  );
}

/** What a dashboard shows until its first run arrives. */
export function Welcome() {
  return (
    <div className="stack padded connect welcome">
      <div className="strata">
        <i />
        <i />
        <i />
        <i />
      </div>
      <div>
        <h2>Waiting for your first run</h2>
        <p className="muted">Connect an agent, and its runs show here as they happen.</p>
      </div>
      <Recipes />
    </div>
  );
}

function Recipes() {
  const [{ way }, setParams] = useParams();
  const hasAuth = useApi<Session>("/api/session").data?.userId !== undefined;
  const all = recipes(location.origin, hasAuth);
  const { id, about, code } = all.find((recipe) => recipe.id === way) ?? all[0];
  return (
    <>
      <div>
        <Segments
          label="Way to connect"
          value={id}
          options={all.map((recipe) => [recipe.id, recipe.title] as const)}
          onChange={(chosen) => setParams({ way: chosen })}
        />
      </div>
      <p>
        {about}
        {hasAuth && " Set SHALE_TOKEN to a token with the scope runs:write."}
      </p>
      <div className="recipe">
        <pre className="code">{highlighted(code)}</pre>
        <CopyButton text={code} label="Copy the code" />
      </div>
    </>
  );
}

function highlighted(code: string) {
  return code.split(/("[^"\n]*")/).map((part, place) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a token is known only by its place.
    <span key={place} className={place % 2 === 1 ? "literal" : undefined}>
      {part}
    </span>
  ));
}
