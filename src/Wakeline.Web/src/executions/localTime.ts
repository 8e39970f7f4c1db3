/** An instant as a datetime-local field holds it, or empty. */
export function toLocalTime(instant: string): string {
  const date = new Date(instant);
  const shifted = date.getTime() - date.getTimezoneOffset() * 60_000;
  return Number.isNaN(shifted) ? '' : new Date(shifted).toISOString().slice(0, 16);
}

/** The other way round. It is empty for a year that the server would refuse. */
export function fromLocalTime(local: string): string {
  const date = new Date(local);
  return date.getUTCFullYear() >= 1970 && date.getUTCFullYear() <= 2200 ? date.toISOString() : '';
}
