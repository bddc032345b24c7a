import { useLocation } from "wouter";
import { useSearch } from "wouter/use-browser-location";

type Params = Readonly<Record<string, string | number | undefined>>;

/** A path with a query. Empty values are left out. */
export function withParams(path: string, params: Params): string {
  const given = Object.entries(params).filter(([, value]) => value !== undefined && value !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, `${value}`]));
  return given.length === 0 ? path : `${path}?${query}`;
}

/** The address's query as state, so that every view can be linked to. */
export function useParams(): [Readonly<Record<string, string>>, (changes: Params) => void] {
  const [, navigate] = useLocation();
  const read = (search: string) => Object.fromEntries(new URLSearchParams(search));
  const change = (changes: Params) => {
    const params = { ...read(location.search), ...changes };
    navigate(withParams(location.pathname, params), { replace: true });
  };
  return [read(useSearch()), change];
}

/** The path of one item of a list, whatever characters its id has. */
export function itemPath(list: string, id: string): string {
  return `${list}/${encodeURIComponent(id)}`;
}
