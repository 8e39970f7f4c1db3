// How far the server's clock is ahead of this one's.
let skew = 0;

/** The server's time, in milliseconds since 1970. Countdowns go by it, since it decides what is due. */
export function serverNow(): number {
  return Date.now() + skew;
}

/** A Date header is cut to seconds and may have been under way, so only a clear difference counts. */
export function learnTime(dateHeader: string | null): void {
  const difference = Date.parse(dateHeader ?? '') + 500 - Date.now();
  if (Math.abs(difference - skew) > 3000) {
    skew = Math.abs(difference) > 3000 ? difference : 0;
  }
}
