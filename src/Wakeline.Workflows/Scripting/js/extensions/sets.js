import { describeType, ExpressionError } from '../errors.js';
import { isObject } from '../json.js';

/**
 * Text that two values share only if they are deeply equal, whatever the order of their keys.
 * @param {any} value
 * @returns {string}
 */
function identityOf(value) {
  if (Array.isArray(value)) {
    return `[${value.map(identityOf)}]`;
  }
  if (isObject(value) && typeof value.toJSON !== 'function') {
    return `{${Object.keys(value).sort().map((key) => `${JSON.stringify(key)}:${identityOf(value[key])}`)}}`;
  }
  return typeof value === 'string' || isObject(value) ? JSON.stringify(value) : String(value);
}

/**
 * @param {unknown[]} array
 * @param {string[]} fields If any are given, objects are compared by these alone.
 */
function unique(array, ...fields) {
  const seen = new Set();
  return array.filter((element) => {
    const compared = fields.length > 0 && isObject(element) ? fields.map((field) => element[field]) : element;
    return seen.size < seen.add(identityOf(compared)).size;
  });
}

/**
 * @param {unknown} other
 * @param {string} method
 */
function requireArray(other, method) {
  if (!Array.isArray(other)) {
    throw new ExpressionError(`${method}() takes an array, not ${describeType(other)}.`);
  }
  return other;
}

/**
 * @param {unknown[]} array
 * @param {unknown[]} other
 * @param {boolean} wanted Whether to keep the elements that the other array has, or those that it lacks.
 */
function filterBy(array, other, wanted) {
  const present = new Set(other.map(identityOf));
  return unique(array.filter((element) => present.has(identityOf(element)) === wanted));
}

/** @type {Methods<unknown[]>} */
export const setMethods = {
  difference: (array, other) => filterBy(array, requireArray(other, 'difference'), false),
  intersection: (array, other) => filterBy(array, requireArray(other, 'intersection'), true),
  removeDuplicates: unique,
  union: (array, other) => unique([...array, ...requireArray(other, 'union')]),
  unique,
};
