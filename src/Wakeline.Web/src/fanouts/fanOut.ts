import type { Json } from '../api/json';
import type { Standing } from '../channels/command';
import type { Target } from '../targets/target';

export const fanOutStates = ['running', 'completed', 'error'] as const;

export interface FanOut {
  id: string;
  state: (typeof fanOutStates)[number];
  total: number;
  completed: number;
  failed: number;
  cancelled: number;
  error: Json;
  target: Target;
  join: 'all' | 'any' | number;
  failFast: boolean;
  maxParallel: number | null;
  maxAttempts: number;
  deadline: string;
  createdAt: string;
  updatedAt: string;
}

export interface Child {
  index: number;
  state: Standing;
  item: string;
  result: Json;
  lastError: Json;
  attempt: number;
  commandId: string | null;
  executionId: string | null;
}

/** Ids that are made close in time begin alike, so it is the end that tells them apart. */
export function shortId({ id }: { id: string }): string {
  return id.slice(-8);
}
