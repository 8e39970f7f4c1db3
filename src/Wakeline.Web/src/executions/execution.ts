import type { JsonObject } from '../api/json';
import type { RunData } from '../graph/runs';
import type { Workflow } from '../graph/workflow';
import type { Tone } from '../ui/Badge';

export const statuses = ['new', 'running', 'waiting', 'success', 'error', 'crashed', 'canceled'] as const;

export const modes = ['manual', 'trigger', 'webhook', 'integrated', 'error', 'retry'] as const;

export type Status = (typeof statuses)[number];

export type Mode = (typeof modes)[number];

export type Awaited = 'time' | 'callback' | 'commands' | 'workflows' | 'fanOut';

export interface Execution {
  id: string;
  status: Status;
  workflowId: string;
  /** Only in lists and outlines. */
  workflowName?: string;
  versionId: string;
  mode: Mode;
  error: string | null;
  failedNode: string | null;
  waitingFor: Awaited | null;
  waitTill: string | null;
  parentExecutionId: string | null;
  retryOf: string | null;
  retrySuccessId: string | null;
  createdAt: string;
  startedAt: string | null;
  /** Null until it has ended. */
  stoppedAt: string | null;
  /** The fields of the last node's items. Lists leave it out. */
  output?: JsonObject[];
  /** With includeData, like the next two. It is as of the last checkpoint. */
  data?: { resultData: { runData: RunData; lastNodeExecuted: string | null } };
  workflowData?: Workflow;
  customData?: Record<string, string>;
  /** Why the output or the data is left out. */
  dataError?: string;
}

export const toneOf: Record<Status, Tone> = {
  new: 'plain',
  running: 'busy',
  waiting: 'asleep',
  success: 'good',
  error: 'bad',
  crashed: 'bad',
  canceled: 'plain',
};

const nothingRan: RunData = {};

export function runDataOf(execution: Execution | undefined): RunData {
  return execution?.data?.resultData.runData ?? nothingRan;
}

export function hasFailed({ status }: Execution): boolean {
  return status === 'error' || status === 'crashed';
}

/** The server takes any end but a success. */
export function canBeRetried({ status, stoppedAt, dataError }: Execution): boolean {
  return stoppedAt !== null && status !== 'success' && dataError === undefined;
}
