import { useEffect, useRef } from "react";
import { Link } from "wouter";
import { usePathname } from "wouter/use-browser-location";
import { Icon } from "../ui/icon.tsx";
import { Connection, ConnectionBanner } from "./connection.tsx";
import { Logo } from "./logo.tsx";
import { PAGES } from "./pages.ts";
import { Routes } from "./routes.tsx";
import { Shortcuts } from "./shortcuts.tsx";
import { SignOutButton } from "./sign-in.tsx";
import { ThemeButton } from "./theme.tsx";

/** The navigation, around the page that the address names. */
export function Shell() {
  const path = usePathname();
  const main = useRef<HTMLElement>(null);

  // The link that led here is gone, and the keyboard would start again from the top.
  useEffect(() => {
    if (path && document.activeElement === document.body) main.current?.focus();
  }, [path]);

  return (
    <div className="shell">
      <header className="sidebar">
        <Link href="/runs" className="row brand">
          <Logo size={22} />
          Shale
        </Link>
        <nav aria-label="Pages">
          {PAGES.map((page) => (
            <Link
              key={page.path}
              href={page.path}
              className="row"
              aria-current={`${path}/`.startsWith(`${page.path}/`) ? "page" : undefined}
            >
              <Icon name={page.icon} />
              {page.title}
            </Link>
          ))}
        </nav>
        <footer className="row">
          <Connection />
          <Shortcuts />
          <ThemeButton />
          <SignOutButton />
        </footer>
      </header>
      <main ref={main} className="main" tabIndex={-1}>
        <ConnectionBanner />
        <Routes />
      </main>
    </div>
  );
}
