import { ExpressionError } from '../errors.js';
import { fromTimestamp } from './date-conversion.js';

/** @param {number} number */
function isEven(number) {
  if (!Number.isInteger(number)) {
    throw new ExpressionError(`${number} is not a whole number, so it is neither even nor odd. Round it first.`);
  }
  return number % 2 === 0;
}

/** @param {number} number */
const round = (number, decimals = 0) => Number(number.toFixed(decimals));

/**
 * @param {number} number
 * @param {string} locale
 * @param {Intl.NumberFormatOptions} [options]
 */
function format(number, locale = 'en-US', options = undefined) {
  try {
    return number.toLocaleString(locale, options);
  } catch {
    return String(number);
  }
}

/** @type {Methods<number>} */
export const numberMethods = {
  abs: (number) => Math.abs(number),
  ceil: (number) => Math.ceil(number),
  floor: (number) => Math.floor(number),
  format,
  isEmpty: (number) => !number,
  isEven,
  isInteger: (number) => Number.isInteger(number),
  isNotEmpty: (number) => Boolean(number),
  isOdd: (number) => !isEven(number),
  round,
  toBoolean: (number) => number !== 0,
  toDateTime: fromTimestamp,
  toFloat: (number) => number,
  toInt: (number) => round(number),
};

/** @type {Methods<boolean>} */
export const booleanMethods = {
  isEmpty: (flag) => !flag,
  isNotEmpty: (flag) => flag,
  toBoolean: (flag) => flag,
  toDateTime: () => undefined,
  toFloat: (flag) => Number(flag),
  toInt: (flag) => Number(flag),
  toNumber: (flag) => Number(flag),
};
