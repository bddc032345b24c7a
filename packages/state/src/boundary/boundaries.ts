import { AgentError } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { listed, quote } from "../errors.ts";
import { definitionOf } from "../schema/definition.ts";
import { Layout } from "../schema/layout.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import type { Data } from "../value/record.ts";
import { AccessLog, type AccessRecord, type AccessSummary } from "./access-log.ts";
import { Guard } from "./boundary.ts";
import {
  type Contradiction,
  contradictionsOf,
  mergePermissions,
  type Permissions,
} from "./permissions.ts";
import { Recent } from "./recent.ts";
import { type Snapshot, Timeline } from "./timeline.ts";

export interface BoundariesOptions {
  /** Accesses kept in the log. Default: 1,000. */
  maxLog?: number;
  /** Revisions kept, and mutations kept for each view. Default: 100. */
  maxHistory?: number;
  /** The oldest goes first. Default: 100. */
  maxCheckpoints?: number;
  /** Default: 1,000. */
  maxComponents?: number;
}

/** A change that one view made. It holds no value, since a view may write what it may not read. */
export type Mutation = Pick<Snapshot<unknown>, "revision" | "at" | "fields">;

/** All that a component gets of a state. */
export interface ComponentView<State, Update> {
  readonly name: string;
  readonly permissions: Permissions<State>;
  /** The current state, as far as the component may read it. */
  readonly state: State;
  /** Applies all of an update, or throws and applies none of it. */
  update(update: Update): void;
  /** The changes made through this view, the oldest first. */
  mutations(): Mutation[];
}

/** One changing state, and the components that share it. Keep it, and hand out only views. */
export interface Boundaries<State, Update> {
  /** The current state, whole. */
  readonly state: State;
  register(name: string, permissions?: Permissions<State>): ComponentView<State, Update>;
  /** From then on the component's view refuses everything. */
  unregister(name: string): void;
  view(name: string): ComponentView<State, Update>;
  /** Replaces the lists that are given. The component's view follows at once. */
  updatePermissions(name: string, changes: Permissions<State>): void;
  /** What `register` would refuse these permissions for. */
  contradictions(name: string, permissions: Permissions<State>): Contradiction[];
  /** The last accesses, the oldest first. */
  log(): AccessRecord[];
  summary(): AccessSummary;
  /** The current revision. `rollback` takes it for as long as you hold it. */
  snapshot(): Snapshot<State>;
  /** Names the current revision, which keeps it when the history moves on. */
  checkpoint(label: string): void;
  /** The last revisions, the oldest first. */
  history(): Snapshot<State>[];
  /** Goes back to a checkpoint, a revision number or a snapshot, as a new revision. */
  rollback(to: string | number | Snapshot<State>): void;
}

interface Component {
  permissions: Permissions;
  guard: Guard;
  readonly view: ComponentView<Data, unknown>;
}

/** Holds a state, and gives each component a view that enforces and records what it does. */
export function boundaries<State, Input, Update>(
  schema: StateSchema<State, Input, Update>,
  state: NoInfer<State>,
  options?: BoundariesOptions,
): Boundaries<State, Update>;
export function boundaries(
  schema: StateSchema,
  state: unknown,
  options: BoundariesOptions = {},
): unknown {
  const { count, countOrZero } = rules;
  checkOptions("boundaries", options, {
    maxLog: countOrZero,
    maxHistory: count,
    maxCheckpoints: count,
    maxComponents: count,
  });
  const { maxLog = 1000, maxHistory = 100, maxCheckpoints = 100, maxComponents = 1000 } = options;
  const layout = new Layout(definitionOf(schema));
  const timeline = new Timeline(
    layout.build(layout.state(state), "restore"),
    maxHistory,
    maxCheckpoints,
  );
  const log = new AccessLog(maxLog);
  const components = new Map<string, Component>();

  const grant = (component: string, given: Permissions) => {
    const permissions = mergePermissions(given);
    const guard = new Guard(layout, component, permissions, (field, action, allowed) => {
      if (components.has(component)) log.add({ component, field, action, allowed });
    });
    return { permissions, guard };
  };

  const find = (name: string): Component => {
    const component = components.get(name);
    if (component) return component;
    const problem = `No component is named ${quote(name)}. There are: ${listed(components.keys())}.`;
    throw new AgentError("not_found", problem);
  };

  const viewOf = (name: string): Component["view"] => {
    const mutations = new Recent<Mutation>(maxHistory);
    const self = () => {
      if (components.get(name)?.view === view) return find(name);
      throw new AgentError("forbidden", `${quote(name)} is no longer registered.`);
    };
    const view: Component["view"] = Object.freeze({
      name,
      get permissions() {
        return self().permissions;
      },
      get state() {
        return self().guard.view(timeline.current.state);
      },
      update(update: unknown) {
        const before = timeline.current.state;
        // Read once, so that what is checked is what is applied.
        const changes = { ...layout.record(update, "An update") };
        self().guard.check(before, changes);
        const after = layout.update(before, changes, "reduce");
        for (const field of Object.keys(changes).filter((key) => changes[key] !== undefined)) {
          log.add({ component: name, field, action: "write", allowed: true });
        }
        if (after === before) return;
        const { revision, at, fields } = timeline.advance(after, name);
        mutations.add(Object.freeze({ revision, at, fields }));
      },
      mutations: () => mutations.list(),
    });
    return view;
  };

  return {
    get state() {
      return timeline.current.state;
    },
    register(name, permissions = {}) {
      if (!rules.text.test(name)) throw new TypeError("register takes the component's name first.");
      if (components.has(name)) {
        const problem = `${quote(name)} is registered already. Use view or updatePermissions.`;
        throw new AgentError("conflict", problem);
      }
      if (components.size >= maxComponents) {
        throw new AgentError(
          "too_large",
          `No more components fit: maxComponents is ${maxComponents}.`,
        );
      }
      components.set(name, { ...grant(name, permissions), view: viewOf(name) });
      return find(name).view;
    },
    unregister(name) {
      components.delete(name);
      log.forget(name);
    },
    view: (name) => find(name).view,
    updatePermissions(name, changes) {
      const component = find(name);
      Object.assign(
        component,
        grant(name, { ...component.permissions, ...mergePermissions(changes) }),
      );
    },
    contradictions: (name, permissions) => contradictionsOf(layout, name, permissions),
    log: () => log.list(),
    summary: () => log.summary(),
    snapshot: () => timeline.current,
    checkpoint: (label) => timeline.checkpoint(label),
    history: () => timeline.history(),
    rollback: (to) => void timeline.advance(timeline.find(to).state),
  } satisfies Boundaries<Data, unknown>;
}
