import type { Json, JsonObject } from '../api/json';
import { Main } from './ports';

/** n8n's file format. Only what the console reads is named; a file may have any other field, and keeps it. */
export interface Workflow {
  id?: string;
  name?: string;
  nodes: WorkflowNode[];
  connections: Connections;
  settings?: JsonObject;
  pinData?: Record<string, Item[]> | null;
}

export interface WorkflowNode {
  id?: string;
  name: string;
  type: string;
  typeVersion?: number;
  position?: [x: number, y: number];
  parameters?: JsonObject;
  credentials?: Record<string, { id?: string | null; name?: string }>;
  disabled?: boolean;
  notes?: string;
  webhookId?: string;
  onError?: 'stopWorkflow' | 'continueRegularOutput' | 'continueErrorOutput';
}

/** By the source's name, then the type of connection, then the index of the output. */
export type Connections = Record<string, Record<string, (Endpoint[] | null)[]>>;

export interface Endpoint {
  node: string;
  type?: string;
  index?: number;
}

export interface Item {
  json: JsonObject;
  binary?: Record<string, { data?: string; mimeType?: string; fileName?: string; fileSize?: string }>;
  pairedItem?: Json;
}

export interface Link {
  type: string;
  from: string;
  output: number;
  to: string;
  input: number;
}

export const StickyNote = 'n8n-nodes-base.stickyNote';

export function linksOf({ connections }: Workflow): Link[] {
  return Object.entries(connections).flatMap(([from, byType]) =>
    Object.entries(byType).flatMap(([type, outputs]) =>
      outputs.flatMap((ends, output) =>
        (ends ?? []).map((end) => ({ type, from, output, to: end.node, input: end.index ?? 0 })),
      ),
    ),
  );
}

/** The node that runs a sub-node, or else the node itself. */
export function runnerOf(workflow: Workflow, name: string): string {
  const attachments = linksOf(workflow).filter((link) => link.type !== Main);
  const chain = new Set([name]);
  for (const next of chain) {
    chain.add(attachments.find((link) => link.from === next)?.to ?? next);
  }

  return [...chain].at(-1) ?? name;
}

export function idOf({ type, from, output, to, input }: Link): string {
  return JSON.stringify([type, from, output, to, input]);
}

/** A file may have text in place of the numbers, or nothing. */
export function positionOf(node: WorkflowNode): { x: number; y: number } {
  const [x, y] = [0, 1].map((axis) => Number.parseFloat(JSON.stringify(node.position?.[axis] ?? 0).replace('"', '')));
  return { x: x || 0, y: y || 0 };
}

/** The entry for a node's name, which may be "constructor". */
export function entryOf<Value>(entries: Record<string, Value> | null | undefined, name: string): Value | undefined {
  return entries && Object.hasOwn(entries, name) ? entries[name] : undefined;
}
