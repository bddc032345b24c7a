import { Component, type ReactNode } from "react";
import { Link, Redirect } from "wouter";
import { usePathname } from "wouter/use-browser-location";
import { Notice, Page } from "../ui/layout.tsx";
import { PAGES } from "./pages.ts";

export function Routes() {
  // The path is read undecoded, because an id may hold `/` and `%`.
  const path = usePathname();
  if (path === "/") return <Redirect to="/runs" replace />;
  return <Boundary key={path}>{pageAt(path)}</Boundary>;
}

function pageAt(path: string): ReactNode {
  const [, first, second, ...more] = path.split("/");
  const entry = PAGES.find((each) => each.path === `/${first}`);
  if (entry && !second) return <entry.page />;
  const id = decoded(second);
  if (entry?.detail && id !== undefined && more.length === 0) return <entry.detail id={id} />;
  return (
    <Page title="Not found">
      <Notice icon="search" title="There is no page at this address">
        <Link href="/runs" className="button">
          Go to the runs
        </Link>
      </Notice>
    </Page>
  );
}

function decoded(segment = ""): string | undefined {
  try {
    return decodeURIComponent(segment);
  } catch {
    return undefined;
  }
}

/** Keeps the navigation working when a page cannot be drawn. */
class Boundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: String(error) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Notice icon="alert" title="This page could not be drawn">
        <p role="alert">{this.state.failure}</p>
      </Notice>
    );
  }
}
