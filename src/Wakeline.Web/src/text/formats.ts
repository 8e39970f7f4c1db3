/** RFC 3339, or milliseconds since 1970. */
export type Instant = string | number;

export interface Formats {
  number: (value: number) => string;
  percent: (share: number) => string;
  dateTime: (instant: Instant) => string;
  /** In its two largest units: 340 ms, 1.2 s, 3 min 20 s. */
  duration: (milliseconds: number) => string;
  /** In its largest unit: in 5 minutes, or for a negative distance, 5 minutes ago. */
  relative: (milliseconds: number) => string;
}

const units = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

export function formatsFor(locale: string): Formats {
  const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });
  const percents = new Intl.NumberFormat(locale, { style: 'percent', maximumFractionDigits: 1 });
  const dateTimes = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'medium' });
  const distances = new Intl.RelativeTimeFormat(locale, { numeric: 'always' });
  const byUnit = new Map<string, Intl.NumberFormat>();

  function measure(value: number, unit: string): string {
    const format = byUnit.get(unit) ?? new Intl.NumberFormat(locale, { style: 'unit', unit, maximumFractionDigits: 1 });
    byUnit.set(unit, format);
    return format.format(value);
  }

  function duration(milliseconds: number): string {
    if (milliseconds < 999.5) {
      return measure(Math.round(milliseconds), 'millisecond');
    }

    if (milliseconds < 10_000) {
      return measure(milliseconds / 1000, 'second');
    }

    const seconds = Math.round(milliseconds / 1000);
    const largest = units.findIndex(([, size]) => seconds >= size);
    return units
      .map(([unit, size], index) => ({
        unit,
        count: Math.floor((seconds % (units[index - 1]?.[1] ?? Infinity)) / size),
      }))
      .slice(largest, largest + 2)
      .filter(({ count }) => count > 0)
      .map(({ unit, count }) => measure(count, unit))
      .join(' ');
  }

  function relative(milliseconds: number): string {
    const seconds = milliseconds / 1000;
    const [unit, size] = units.find(([, size]) => Math.abs(seconds) >= size) ?? ['second', 1];
    return distances.format(Math.trunc(seconds / size), unit);
  }

  return {
    number: (value) => numbers.format(value),
    percent: (share) => percents.format(share),
    dateTime: (instant) => dateTimes.format(new Date(instant)),
    duration,
    relative,
  };
}
