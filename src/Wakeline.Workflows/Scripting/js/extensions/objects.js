import { ExpressionError } from '../errors.js';
import { library } from '../host.js';
import { isObject } from '../json.js';

/**
 * Conversions that make no sense for an object or an array, and give nothing.
 * @type {Methods<unknown>}
 */
export const noConversions = Object.fromEntries(
  ['toBoolean', 'toDateTime', 'toFloat', 'toInt'].map((name) => [name, () => undefined]));

/** @param {unknown} value */
export function isWorthKeeping(value) {
  return typeof value === 'object'
    ? Object.keys(value ?? {}).length > 0
    : value !== undefined && value !== '' && value !== 'nil';
}

/**
 * Drops empty fields at every depth. As in n8n, a nested array becomes an object with its positions as keys.
 * @param {any} value
 * @returns {unknown}
 */
export function compact(value) {
  if (typeof value !== 'object' || typeof value.toJSON === 'function') {
    return value;
  }
  const kept = Object.entries(value).filter(([, field]) => isWorthKeeping(field));
  return Object.fromEntries(kept.map(([key, field]) => [key, compact(field)]));
}

/**
 * The first object's fields, and then those that only the second has.
 * @param {object} first
 * @param {unknown} second
 */
export function mergeObjects(first, second) {
  return isObject(second) ? { ...first, ...second, ...first } : first;
}

/**
 * @param {object} object
 * @param {unknown} text
 * @param {boolean} keepMatches
 */
function filterByText(object, text, keepMatches) {
  if (typeof text !== 'string' || text === '') {
    throw new ExpressionError('Give the text to look for in the fields, such as keepFieldsContaining("@").');
  }
  const matches = (/** @type {unknown} */ field) => typeof field === 'string' && field.includes(text);
  return Object.fromEntries(Object.entries(object).filter(([, field]) => matches(field) === keepMatches));
}

/** @type {Methods<Record<string, any>>} */
export const objectMethods = {
  ...noConversions,
  compact,
  hasField: (object, name) => name in object,
  isEmpty: (object) => Object.keys(object).length === 0,
  isNotEmpty: (object) => Object.keys(object).length > 0,
  keepFieldsContaining: (object, text) => filterByText(object, text, true),
  keys: (object) => Object.keys(object),
  merge: mergeObjects,
  removeField: (object, name) => Object.fromEntries(Object.entries(object).filter(([key]) => key !== String(name))),
  removeFieldsContaining: (object, text) => filterByText(object, text, false),
  toJsonString: (object) => JSON.stringify(object),
  urlEncode: (object) => new (library('web').URLSearchParams)(Object.entries(object)).toString(),
  values: (object) => Object.values(object),
};
