import { Link } from "wouter";
import { useParams, withParams } from "./address.ts";

/** Links to a list's first part and to its next. The browser's Back goes to the one before. */
export function Pager(props: { next: string | undefined; first: string; more: string }) {
  const [params] = useParams();
  if (!params.cursor && !props.next) return null;
  const linkTo = (cursor: string | undefined, text: string) => (
    <Link
      className="button"
      href={withParams(location.pathname, { ...params, cursor })}
      onClick={() => document.querySelector(".page-body")?.scrollTo(0, 0)}
    >
      {text}
    </Link>
  );
  return (
    <nav className="row padded" aria-label="More of the list">
      {params.cursor && linkTo(undefined, props.first)}
      {props.next && linkTo(props.next, props.more)}
    </nav>
  );
}
