import { isDateTime } from '../call.js';
import { describeType, ExpressionError } from '../errors.js';
import { arrayMethods } from './arrays.js';
import { dateMethods } from './dates.js';
import { booleanMethods, numberMethods } from './numbers.js';
import { objectMethods } from './objects.js';
import { stringMethods } from './strings.js';

/** @type {Methods<any>} */
const nullMethods = {
  isEmpty: () => true,
  isNotEmpty: () => false,
};

/** @type {Record<string, Methods<any>>} */
const methodsByType = {
  text: stringMethods,
  numbers: numberMethods,
  booleans: booleanMethods,
  arrays: arrayMethods,
  objects: objectMethods,
  dates: dateMethods,
};

const NAMES = new Set(Object.values(methodsByType).flatMap(Object.keys));

// How JSON.stringify writes a Date, and so how one arrives from an earlier node.
const SERIALIZED_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** @param {string} name */
export function isExtension(name) {
  return NAMES.has(name);
}

/**
 * @param {any} value
 * @param {string} name
 * @returns {((value: any, ...args: unknown[]) => unknown) | undefined}
 */
function findExtension(value, name) {
  if (value === null || value === undefined) {
    return nullMethods[name];
  }
  switch (typeof value) {
    case 'string':
      return stringMethods[name] ?? (SERIALIZED_DATE.test(value) ? dateMethods[name] : undefined);
    case 'number':
      return numberMethods[name];
    case 'boolean':
      return booleanMethods[name];
    default:
      if (Array.isArray(value)) {
        return arrayMethods[name];
      }
      if (isDateTime(value) || value instanceof Date) {
        return dateMethods[name];
      }
      // Objects with methods of their own, such as Math and Map, keep them. A data field is never a function.
      return typeof value[name] === 'function' ? undefined : objectMethods[name];
  }
}

/**
 * What value.name(...) calls, where the name is that of an extension method.
 * @param {any} value
 * @param {string} name
 * @returns {(...args: unknown[]) => unknown}
 */
export function findMethod(value, name) {
  const extension = findExtension(value, name);
  if (extension !== undefined) {
    return (...args) => extension(value, ...args);
  }
  if (typeof value?.[name] === 'function') {
    return (...args) => value[name](...args);
  }
  const types = Object.keys(methodsByType).filter((type) => name in methodsByType[type]).join(', ');
  const remedy = (value ?? null) === null ? `Write ?.${name}() if it may be missing.` : 'Convert it first.';
  throw new ExpressionError(`${name}() is for ${types}, but the value is ${describeType(value)}. ${remedy}`);
}

/**
 * The same for a call in an optional chain, which may have been cut short before it.
 * @param {unknown} value
 * @param {string} name
 * @param {unknown} guard What stood before the chain's last "?.".
 */
export function findOptionalMethod(value, name, guard) {
  return (value ?? guard ?? null) === null ? undefined : findMethod(value, name);
}
