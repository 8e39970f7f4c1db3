import type { JsonObject } from '../api/json';
import type { Item } from './workflow';

/** What an execution's nodes did, by their names. A node in a loop has several runs. */
export type RunData = Record<string, NodeRun[] | undefined>;

export interface NodeRun {
  startTime: number;
  executionTime: number;
  executionStatus: string;
  /** For each input, where its items came from. */
  source: ({ previousNode: string; previousNodeOutput?: number; previousNodeRun?: number } | null)[];
  /** By the type of connection, then the index of the output. */
  data?: Record<string, (Item[] | null)[] | undefined>;
  error?: JsonObject & { message?: string };
}

export function outputsOf(run: NodeRun | undefined): Item[][] {
  return Object.values(run?.data ?? {}).flatMap((outputs = []) => outputs.map((items) => items ?? []));
}

export function inputsOf(runData: RunData, run: NodeRun | undefined): Item[][] {
  return (run?.source ?? []).map((source) => {
    const previous = source && runsOf(runData, source.previousNode)[source.previousNodeRun ?? 0];
    return outputsOf(previous ?? undefined)[source?.previousNodeOutput ?? 0] ?? [];
  });
}

/** A node may be called "constructor". */
export function runsOf(runData: RunData, name: string): NodeRun[] {
  return (Object.hasOwn(runData, name) ? runData[name] : undefined) ?? [];
}
