import { isDateTime, luxon } from '../call.js';
import { ExpressionError } from '../errors.js';

const DAY = 86_400_000;
const EXCEL_DAYS_BEFORE_1970 = 25_569;

/** @type {Map<unknown, (timestamp: number) => number>} */
const TO_MILLISECONDS = new Map([
  ['ms', (timestamp) => timestamp],
  ['s', (timestamp) => timestamp * 1000],
  ['us', (timestamp) => timestamp / 1000],
  ['excel', (days) => (days - EXCEL_DAYS_BEFORE_1970) * DAY],
]);

/** @param {number} timestamp */
export function fromTimestamp(timestamp, unit = 'ms') {
  const convert = TO_MILLISECONDS.get(unit);
  if (convert === undefined) {
    throw new ExpressionError(`toDateTime() does not know "${unit}". Use ${[...TO_MILLISECONDS.keys()].join(', ')}.`);
  }
  return luxon().DateTime.fromMillis(convert(timestamp));
}

/**
 * Reads a date. Without a format, it keeps the offset that the text has.
 * @param {string} text
 * @param {string} [format] Luxon's tokens, or the unit of a timestamp.
 */
export function parseDateTime(text, format) {
  const { DateTime } = luxon();
  if (format) {
    return TO_MILLISECONDS.has(format) ? fromTimestamp(Number(text), format) : DateTime.fromFormat(text, format);
  }
  for (const parse of [DateTime.fromISO, DateTime.fromHTTP, DateTime.fromRFC2822, DateTime.fromSQL]) {
    const parsed = parse(text, { setZone: true });
    if (parsed.isValid) {
      return parsed;
    }
  }
  const guessed = DateTime.fromMillis(Date.parse(text));
  if (!guessed.isValid) {
    throw new ExpressionError(`"${text.slice(0, 50)}" cannot be read as a date. Give toDateTime() its format.`);
  }
  return guessed;
}

/**
 * @param {unknown} value A DateTime, a Date or text.
 * @returns {import('luxon').DateTime}
 */
export function asDateTime(value) {
  if (isDateTime(value)) {
    return value;
  }
  return typeof value === 'string'
    ? parseDateTime(value)
    : luxon().DateTime.fromJSDate(/** @type {Date} */ (value));
}
