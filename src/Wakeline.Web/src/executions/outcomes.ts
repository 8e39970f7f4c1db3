import { Main } from '../graph/ports';
import type { Link } from '../graph/workflow';
import type { Execution } from './execution';
import { itemsFrom, type Step } from './steps';

/** A node that has recovered failed without ending the execution. */
export type NodeState = 'succeeded' | 'recovered' | 'failed' | 'stopped' | 'waiting' | 'next';

/** How far an execution has come. */
export interface Progress {
  execution: Pick<Execution, 'status' | 'failedNode'>;
  steps: Step[];
  nextNode: string | null;
}

/** What a node did, over all its runs. */
export interface Outcome {
  state: NodeState;
  runs: number;
  items: number;
  milliseconds: number;
  /** It is a model, a tool or the like, which is called by the node above it. */
  isAttached: boolean;
}

/** Undefined for a node that the execution has not reached. */
export function outcomeOf(progress: Progress, node: string, runs: Step[]): Outcome | undefined {
  const state = stateOf(progress, node, runs);
  return (
    state && {
      state,
      runs: runs.length,
      items: runs.reduce((sum, run) => sum + itemsFrom(run), 0),
      milliseconds: runs.reduce((sum, run) => sum + run.milliseconds, 0),
      isAttached: runs.some((run) => run.calledBy !== null),
    }
  );
}

/** The items that its source's runs sent along a connection or, if it attaches that node, the calls of it. */
export function countAlong(link: Link, runs: Step[]): number {
  return link.type === Main
    ? runs.reduce((sum, run) => sum + (run.outputs[link.output] ?? 0), 0)
    : runs.filter((run) => run.calledBy === link.to).length;
}

/** The node to look at first: where it failed, where it stands, or where it ended. */
export function nodeOfInterest({ execution, steps, nextNode }: Progress): string | undefined {
  return execution.failedNode ?? nextNode ?? steps.findLast((step) => step.calledBy === null)?.node;
}

function stateOf({ execution, nextNode }: Progress, node: string, runs: Step[]): NodeState | undefined {
  if (node === execution.failedNode) {
    return execution.status === 'canceled' ? 'stopped' : 'failed';
  }

  if (node === nextNode) {
    return execution.status === 'waiting' ? 'waiting' : 'next';
  }

  if (runs.length === 0) {
    return undefined;
  }

  return runs.some((run) => run.failed) ? 'recovered' : 'succeeded';
}
