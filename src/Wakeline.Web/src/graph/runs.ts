import type { JsonObject } from '../api/json';
import { Main } from './ports';
import type { Item } from './workflow';

/** What an execution's nodes did, by their names. A node in a loop has several runs. */
export type RunData = Record<string, NodeRun[] | undefined>;

export interface NodeRun {
  startTime: number;
  executionTime: number;
  /** Its place among the runs of all nodes. */
  executionIndex?: number;
  executionStatus: string;
  /** For each input, where its items came from. */
  source: ({ previousNode: string; previousNodeOutput?: number; previousNodeRun?: number } | null)[];
  /** By the type of connection, then the index of the output. */
  data?: Record<string, (Item[] | null)[] | undefined>;
  /** What a tool was called with, in the shape of data. */
  inputOverride?: NodeRun['data'];
  error?: JsonObject & { message?: string };
}

export function outputsOf(run: NodeRun | undefined): Item[][] {
  return itemsOf(run?.data);
}

export function inputsOf(runData: RunData, run: NodeRun | undefined): Item[][] {
  // The source of a model's or a tool's run is the node that called it, whose output is not its input.
  if (Object.keys(run?.data ?? {}).some((type) => type !== Main)) {
    return itemsOf(run?.inputOverride);
  }

  return (run?.source ?? []).map((source) => {
    const previous = source && runsOf(runData, source.previousNode)[source.previousNodeRun ?? 0];
    return outputsOf(previous ?? undefined)[source?.previousNodeOutput ?? 0] ?? [];
  });
}

/** A node may be called "constructor". */
export function runsOf(runData: RunData, name: string): NodeRun[] {
  return (Object.hasOwn(runData, name) ? runData[name] : undefined) ?? [];
}

function itemsOf(data: NodeRun['data'] = {}): Item[][] {
  return Object.values(data).flatMap((outputs = []) => outputs.map((items) => items ?? []));
}
