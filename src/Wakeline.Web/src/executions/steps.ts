/** One run of a node, or one call of a model, a tool or the like. */
export interface Step {
  node: string;
  startedAt: string;
  milliseconds: number;
  failed: boolean;
  /** Null for a key that may not read the node's data. */
  error: string | null;
  connection: string;
  calledBy: string | null;
  inputs: { node: string | null; items: number }[];
  /** The items on each. */
  outputs: number[];
}

/** A step with its index among all steps, and among the runs of its node. */
export type PlacedStep = Step & { index: number; run: number };

export function place(steps: Step[]): PlacedStep[] {
  const runs = new Map<string, number>();
  return steps.map((step, index) => {
    const run = runs.get(step.node) ?? 0;
    runs.set(step.node, run + 1);
    return { ...step, index, run };
  });
}

/** Calls are recorded before the step that made them, and are read below it. */
export function inReadingOrder(steps: PlacedStep[]): PlacedStep[] {
  let start = 0;
  const finished = steps.flatMap((step) => {
    if (step.calledBy !== null) {
      return [];
    }

    const calls = steps.slice(start, step.index);
    start = step.index + 1;
    return [step, ...calls];
  });
  return [...finished, ...steps.slice(start)];
}

export function itemsFrom(step: Step): number {
  return step.outputs.reduce((sum, count) => sum + count, 0);
}

/**
 * The calls that one run of a node made, and that those made in turn. Calls are recorded before their caller, so a
 * node that is still at work has no step, and its calls are the last.
 */
export function callsOf(steps: PlacedStep[], node: string, step: PlacedStep | undefined): PlacedStep[] {
  const end = step?.index ?? steps.length;
  const start = steps.findLastIndex((one) => one.index < end && (one.calledBy === null || one.node === node)) + 1;
  const callers = new Set([node]);
  const before = steps.slice(start, end);
  const callerOf = new Map(before.map((one) => [one.node, one.calledBy]));
  for (const caller of callers) {
    callerOf.forEach((by, called) => by === caller && callers.add(called));
  }

  return before.filter((one) => one.calledBy !== null && callers.has(one.calledBy));
}
