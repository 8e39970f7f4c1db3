import { useSyncExternalStore } from 'react';
import { serverNow } from '../api/clock';
import type { Instant } from '../text/formats';
import { useFormats } from '../text/useFormats';

const listeners = new Set<() => void>();
setInterval(() => listeners.forEach((listener) => listener()), 1000);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The server's time to the second. The caller renders again each second. */
export function useNow(): number {
  return useSyncExternalStore(subscribe, () => Math.ceil(serverNow() / 1000) * 1000);
}

/** How long ago or until, with the date on hover. */
export function RelativeTime({ at }: { at: Instant }) {
  const formats = useFormats();
  const date = new Date(at);
  return (
    <time dateTime={date.toISOString()} title={formats.dateTime(at)}>
      {formats.relative(date.getTime() - useNow())}
    </time>
  );
}

export function DateTime({ at }: { at: Instant }) {
  return <time dateTime={new Date(at).toISOString()}>{useFormats().dateTime(at)}</time>;
}
