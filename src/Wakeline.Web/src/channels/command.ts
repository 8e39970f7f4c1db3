import { isObject, type Json } from '../api/json';
import { previewOf } from '../data/preview';

export const commandStates = ['sent', 'processing', 'completed', 'error'] as const;

export type CommandState = (typeof commandStates)[number];

/** How a command or a fan-out's child stands. It tells apart what a command's state does not. */
export type Standing = CommandState | 'held' | 'retrying' | 'cancelled';

export interface Command {
  id: string;
  channel: string;
  eventType: string;
  command: string;
  state: CommandState;
  result: Json;
  attempt: number;
  maxAttempts: number;
  lastError: Json;
  timeoutSeconds: number;
  deadline: string;
  fanoutId: string | null;
  timerId: string | null;
  createdAt: string;
  updatedAt: string;
}

export function isOpen({ state }: Command): boolean {
  return state === 'sent' || state === 'processing';
}

export function isCancellation(result: Json): boolean {
  return isObject(result) && result['code'] === 'cancelled';
}

export function standingOf({ state, result, lastError }: Pick<Command, 'state' | 'result' | 'lastError'>): Standing {
  if (state === 'sent' && lastError !== null) {
    return 'retrying';
  }

  return state === 'error' && isCancellation(result) ? 'cancelled' : state;
}

/** What a failure says. A worker may have put any value under "error". */
export function reasonOf(failure: Json, length?: number): string {
  const error = isObject(failure) ? (failure['error'] ?? failure) : failure;
  const message = isObject(error) && typeof error['message'] === 'string' ? error['message'] : error;
  return previewOf(message === true ? failure : (message ?? ''), length);
}
