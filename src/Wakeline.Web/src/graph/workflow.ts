import type { Json, JsonObject } from '../api/json';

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
