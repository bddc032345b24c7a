import { type Agent, AgentError, type Awaitable, type Call, type Message } from "@shalejs/core";
import { rules } from "@shalejs/core/toolkit";
import type { CommonInput, MemberOf, OutputOf } from "./content-types.ts";
import { dispatch, type RouterOptions } from "./dispatch.ts";
import { checkArgument, checkMembers, type Members } from "./members.ts";

/** Any string will do, since a model may be choosing. The known keys are there for completion. */
type RouteKey<Routes> = Routes extends readonly unknown[] ? number : keyof Routes | (string & {});

/**
 * Hands each message to the agent that `choose` names: by key in a record, or by index in a list.
 * Any other choice goes to `otherwise`, or fails with `not_found`.
 *
 * @example
 * const desk = router({ weather, news }, (input) => topicOf(input.content), { otherwise: general });
 */
export function router<
  const Routes extends Members,
  Otherwise extends Agent = never,
  In extends CommonInput<MemberOf<Routes> | Otherwise> = CommonInput<MemberOf<Routes> | Otherwise>,
>(
  agents: Routes,
  choose: (input: Message<In>, call: Call) => Awaitable<RouteKey<Routes> | undefined>,
  options: RouterOptions<Otherwise> = {},
): Agent<In, OutputOf<MemberOf<Routes> | NoInfer<Otherwise>>> {
  const routes = checkMembers("router", agents);
  checkArgument("router", "choose", choose, rules.function);
  const known = [...routes.keys()];

  const noRoute = (name: string, choice: unknown) => {
    const problem = `Agent "${name}" has no route for ${showChoice(choice)}.`;
    const advice = `Its routes are: ${known.join(", ")}. Choose one, or give it an otherwise agent.`;
    return new AgentError("not_found", `${problem} ${advice}`, { details: { routes: [...known] } });
  };
  return dispatch({ kind: "router", routes, choose, noRoute }, options);
}

/** A choice can be a model's whole answer. Only one that looks like a key is fit for a log. */
function showChoice(choice: unknown): string {
  if (typeof choice === "string") {
    return /^[\p{L}\p{N}_.-]{0,40}$/u.test(choice) ? `"${choice}"` : "the text that was chosen";
  }
  return Object(choice) === choice ? "the object that was chosen" : String(choice);
}
