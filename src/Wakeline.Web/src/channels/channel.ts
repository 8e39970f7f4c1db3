import { api, path } from '../api/client';
import { problemOf } from '../api/problem';
import type { Target } from '../targets/target';

export interface Settings {
  handler: Target | null;
  concurrency: number | null;
  ratePerSecond: number | null;
  paused: boolean;
  commandGuard: boolean;
}

export interface Channel extends Settings {
  name: string;
  counts: { sent: number; processing: number; completed: number; error: number };
  oldestAgeSeconds: number | null;
}

/** A channel needs no setting up, so one that the server does not know is an empty one. */
export async function readChannel(name: string, signal?: AbortSignal): Promise<Channel> {
  try {
    return await api.get<Channel>(path`channels/${name}`, { signal });
  } catch (error) {
    if (problemOf(error)?.code !== 'not_found') {
      throw error;
    }

    return unusedChannel(name);
  }
}

export function unusedChannel(name: string): Channel {
  const counts = { sent: 0, processing: 0, completed: 0, error: 0 };
  const settings = { handler: null, concurrency: null, ratePerSecond: null, paused: false, commandGuard: true };
  return { name, counts, oldestAgeSeconds: null, ...settings };
}

export function hasSettings({ handler, concurrency, ratePerSecond, commandGuard }: Settings): boolean {
  return (handler ?? concurrency ?? ratePerSecond) !== null || !commandGuard;
}

/** The route replaces all settings, so the others are sent back as they are now, even those unknown here. */
export async function changeSettings(name: string, changes: Partial<Settings>): Promise<void> {
  const notSettings = { name: undefined, counts: undefined, oldestAgeSeconds: undefined };
  await api.put(path`channels/${name}`, { ...(await readChannel(name)), ...changes, ...notSettings });
}
