import { Main } from '../graph/ports';
import { outputsOf, runsOf, type NodeRun, type RunData } from '../graph/runs';
import type { Link } from '../graph/workflow';
import { runDataOf, type Execution } from './execution';

/** A node that has recovered failed without ending the execution. */
export type NodeState = 'succeeded' | 'recovered' | 'failed' | 'waiting';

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
export function outcomeOf(execution: Execution, name: string): Outcome | undefined {
  const runs = runsOf(runDataOf(execution), name);
  const state = stateOf(execution, name, runs);
  return (
    state && {
      state,
      runs: runs.length,
      items: runs.reduce((sum, run) => sum + countItems(run), 0),
      milliseconds: runs.reduce((sum, run) => sum + run.executionTime, 0),
      isAttached: runs.some(isCall),
    }
  );
}

export function countItems(run: NodeRun): number {
  return outputsOf(run).reduce((sum, items) => sum + items.length, 0);
}

export function isCall(run: NodeRun): boolean {
  return Object.keys(run.data ?? {}).some((type) => type !== Main);
}

/** The items that went along a connection or, if it attaches a node, the calls of that node. */
export function countAlong(runData: RunData, link: Link): number {
  const runs = runsOf(runData, link.from);
  return link.type === Main
    ? runs.reduce((sum, run) => sum + (run.data?.[Main]?.[link.output]?.length ?? 0), 0)
    : runs.filter((run) => run.source[0]?.previousNode === link.to).length;
}

function stateOf(execution: Execution, name: string, runs: NodeRun[]): NodeState | undefined {
  if (execution.failedNode === name) {
    return 'failed';
  }

  if (runs.length === 0) {
    return undefined;
  }

  return runs.some((run) => run.error) ? 'recovered' : 'succeeded';
}
