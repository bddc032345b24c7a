import type { SendEvent } from "../event-stream.ts";
import type { ItemHead, Task, WorkflowItem } from "./items.ts";

/** One workflow item: phases that began with no message between them, a task for each. */
export class Steps {
  readonly item: WorkflowItem;
  readonly #send: SendEvent;
  readonly #startedAt = Date.now();

  constructor(head: ItemHead, send: SendEvent) {
    const workflow = { type: "custom" as const, tasks: [], expanded: true };
    this.item = { ...head, type: "workflow", workflow };
    this.#send = send;
  }

  get running(): boolean {
    return this.item.workflow.tasks.some(isRunning);
  }

  begin(title: string): void {
    const task: Task = { type: "custom", title, status_indicator: "loading" };
    const index = this.item.workflow.tasks.push(task) - 1;
    // ChatKit announces a custom workflow with its first task inside.
    if (index === 0) void this.#send({ type: "thread.item.added", item: this.item });
    else this.#update("workflow.task.added", index);
  }

  /** Says whether a task of this title was running here. */
  end(title: string, ok: boolean): boolean {
    const { tasks } = this.item.workflow;
    const index = tasks.findLastIndex((task) => task.title === title && isRunning(task));
    if (index === -1) return false;
    finish(tasks[index] as Task, ok);
    this.#update("workflow.task.updated", index);
    return true;
  }

  close(): void {
    const { workflow } = this.item;
    for (const task of workflow.tasks.filter(isRunning)) finish(task, false);
    workflow.summary = { duration: Math.round((Date.now() - this.#startedAt) / 1000) };
    workflow.expanded = false;
    void this.#send({ type: "thread.item.done", item: this.item });
  }

  #update(type: string, index: number): void {
    const update = { type, task_index: index, task: this.item.workflow.tasks[index] };
    void this.#send({ type: "thread.item.updated", item_id: this.item.id, update });
  }
}

function isRunning(task: Task): boolean {
  return task.status_indicator === "loading";
}

function finish(task: Task, ok: boolean): void {
  task.status_indicator = ok ? "complete" : "none";
  if (!ok) task.content = "Did not finish.";
}
