import { luxon } from '../call.js';
import { ExpressionError } from '../errors.js';
import { asDateTime } from './date-conversion.js';

/** @typedef {import('luxon').DateTime} DateTime */

const SATURDAY = 6;
const UNITS = ['millisecond', 'second', 'minute', 'hour', 'day', 'week', 'month', 'quarter', 'year'];

/** @type {Record<string, string>} */
const SHORT_UNITS = {
  ms: 'milliseconds', sec: 'seconds', secs: 'seconds', min: 'minutes', mins: 'minutes', hr: 'hours', hrs: 'hours',
};

/**
 * @param {any} amount A number of the unit, or else a Duration or an object of units.
 * @param {string} [unit]
 */
const toDuration = (amount = 0, unit = undefined) =>
  (unit === undefined ? amount : { [SHORT_UNITS[unit] ?? unit]: amount });

/**
 * Makes a method that gives a JavaScript Date when it is called on one.
 * @param {(date: DateTime, ...args: any[]) => DateTime} change
 * @returns {(value: unknown, ...args: unknown[]) => unknown}
 */
const keepingType = (change) => (value, ...args) => {
  const changed = change(asDateTime(value), ...args);
  return value instanceof Date ? changed.toJSDate() : changed;
};

/**
 * @param {unknown} value
 * @param {unknown} other
 * @param {any} unit One gives a number, and an array of several gives an object.
 */
function diffTo(value, other, unit = 'days') {
  const units = Array.isArray(unit) && unit.length === 0 ? ['days'] : [unit].flat();
  const unknown = units.find((name) => !UNITS.includes(String(name).replace(/s$/, '')));
  if (unknown !== undefined) {
    throw new ExpressionError(`"${unknown}" is not a unit of time. Use ${UNITS.map((name) => `${name}s`).join(', ')}.`);
  }
  const difference = asDateTime(value).diff(asDateTime(other), units);
  return units.length === 1 ? difference.as(units[0]) : difference.toObject();
}

/**
 * @param {unknown} value
 * @param {unknown[]} ends In either order. Neither is itself between them.
 */
function isBetween(value, ...ends) {
  if (ends.length !== 2) {
    throw new ExpressionError("isBetween() takes two dates, such as isBetween('2030-01-01', '2030-12-31').");
  }
  const times = ends.map((end) => (typeof end === 'string' ? Date.parse(end) : +asDateTime(end)));
  const time = +asDateTime(value);
  return times.some(Number.isNaN) ? undefined : Math.min(...times) < time && time < Math.max(...times);
}

/** @param {unknown} value */
function extract(value, part = 'week') {
  const date = asDateTime(value);
  if (part === 'yearDayNumber') {
    // n8n counts in its server's zone, whatever the date's own, and that is UTC as a rule.
    return date.toUTC().ordinal;
  }
  const name = UNITS.includes(part.replace(/s$/, '')) ? part.replace(/s$/, '') : part;
  return Reflect.get(date, name === 'week' ? 'weekNumber' : name);
}

/** @param {unknown} value */
function isInLast(value, amount = 0, unit = 'minutes') {
  const now = luxon().DateTime.now();
  const date = asDateTime(value);
  return now.minus(toDuration(amount, unit)) <= date && date <= now;
}

/** @param {unknown} value */
const toMilliseconds = (value) => asDateTime(value).toMillis();

/** @type {Methods<unknown>} */
export const dateMethods = {
  beginningOf: keepingType((date, unit = 'week') => date.startOf(unit)),
  diffTo,
  diffToNow: (value, unit) => diffTo(value, luxon().DateTime.now(), unit),
  endOfMonth: keepingType((date) => date.endOf('month')),
  extract,
  format: (value, format, options) => asDateTime(value).toFormat(format, options),
  isBetween,
  isDst: (value) => asDateTime(value).isInDST,
  isEmpty: () => false,
  isInLast,
  isNotEmpty: () => true,
  isWeekend: (value) => asDateTime(value).weekday >= SATURDAY,
  minus: keepingType((date, amount, unit) => date.minus(toDuration(amount, unit))),
  plus: keepingType((date, amount, unit) => date.plus(toDuration(amount, unit))),
  toBoolean: () => undefined,
  toDateTime: asDateTime,
  toFloat: toMilliseconds,
  toInt: toMilliseconds,
};
