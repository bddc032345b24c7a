import { useMutation } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { queries } from "../api/queries.ts";
import { ApiError, request, signedOut, token } from "../api/request.ts";
import type { Session } from "../api/types.ts";
import { Button, IconButton } from "../ui/controls.tsx";
import { Icon } from "../ui/icon.tsx";
import { Logo } from "./logo.tsx";

/** Stands in for the whole page, so the address is still the same after signing in. */
export function SignIn() {
  const [typed, setTyped] = useState("");
  const signIn = useMutation({ mutationFn: signInWith });
  useEffect(() => {
    document.title = "Sign in · Shale";
  }, []);

  return (
    <main className="sign-in">
      <div className="notice">
        <Logo size={44} />
        <h1>Sign in to Shale</h1>
        <p>This dashboard needs a token. This browser keeps it until you sign out.</p>
        <form
          className="stack"
          onSubmit={(event) => {
            event.preventDefault();
            signIn.mutate(typed.trim().replace(/^Bearer /i, ""));
          }}
        >
          <label className="field">
            <Icon name="lock" size={14} />
            <input
              type="password"
              aria-label="Token"
              placeholder="Token"
              autoComplete="current-password"
              // biome-ignore lint/a11y/noAutofocus: it is the only thing to do on the page.
              autoFocus
              required
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
          </label>
          <Button type="submit" look="primary" disabled={signIn.isPending}>
            Sign in
          </Button>
          <p role="alert" className="bad">
            {signIn.error?.message}
          </p>
        </form>
      </div>
    </main>
  );
}

async function signInWith(bearer: string): Promise<void> {
  if (!/^[!-~]+$/.test(bearer)) throw new Error("A token has only ASCII characters and no spaces.");
  const { scopes } = await request<Session>("/api/session", { bearer }).catch((error) => {
    const refused = error instanceof ApiError && error.status === 401;
    throw refused ? new Error("The server does not accept this token.") : error;
  });
  if (!scopes.includes("runs:read"))
    throw new Error("This token may not read runs. Use one with the scope runs:read.");
  switchTo(bearer);
}

function switchTo(bearer: string): void {
  token.set(bearer);
  queries.removeQueries();
  signedOut.set(bearer === "");
}

export function SignOutButton() {
  if (token.use() === "") return null;
  return <IconButton icon="leave" label="Sign out" onClick={() => switchTo("")} />;
}
