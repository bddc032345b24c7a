import { Page } from "../ui/layout.tsx";

export function ConnectPage() {
  return <Page title="Connect">{location.origin}</Page>;
}
