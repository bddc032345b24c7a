import { AgentError, type Principal } from "@shalejs/core";

const DELEGATE = "user:delegate";

/**
 * Whose call it is, given the user that the request claims. A claim that the principal may not make
 * is ignored, unless the client `insists` on it.
 */
export function userOf(
  principal: Principal,
  claimed: string | undefined,
  insists: boolean,
): string {
  if (claimed === undefined || claimed === principal.userId) return principal.userId;
  if (principal.scopes.includes(DELEGATE)) return claimed;
  if (!insists) return principal.userId;
  const problem = `The token of "${principal.userId}" needs the scope "${DELEGATE}" to speak for other users.`;
  throw new AgentError("forbidden", problem);
}
