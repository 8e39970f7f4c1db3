import { describeType, ExpressionError } from '../errors.js';
import { isObject } from '../json.js';
import { compact, isWorthKeeping, mergeObjects, noConversions } from './objects.js';
import { setMethods } from './sets.js';

/**
 * @param {unknown[]} array
 * @param {string} method
 */
function numbersOf(array, method) {
  const stray = array.findIndex((element) => typeof element !== 'number');
  if (stray >= 0) {
    throw new ExpressionError(`${method}() needs numbers, but element ${stray} is ${describeType(array[stray])}.`);
  }
  return /** @type {number[]} */ (array);
}

/** @param {number[]} numbers */
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/**
 * @param {unknown[]} array
 * @param {unknown} size
 */
function chunk(array, size) {
  if (typeof size !== 'number' || !(size >= 1)) {
    throw new ExpressionError('chunk() needs the size of a chunk, which is 1 or more, such as chunk(10).');
  }
  const count = Math.ceil(array.length / size);
  return Array.from({ length: count }, (_, index) => array.slice(index * size, (index + 1) * size));
}

/**
 * @param {unknown[]} array
 * @param {string[]} names
 */
function pluck(array, ...names) {
  if (names.length === 0) {
    return array;
  }
  return array.filter((element) => typeof element === 'object' && element !== null)
    .map((object) => Object.entries(object).filter(([key]) => names.includes(key)).map(([, value]) => value))
    .filter((values) => values.length > 0)
    .map((values) => (values.length === 1 ? values[0] : values));
}

/**
 * @param {unknown[]} array
 * @param {string[]} names Old and new names in turn.
 */
function renameKeys(array, ...names) {
  if (names.length === 0 || names.length % 2 === 1) {
    throw new ExpressionError("renameKeys() takes pairs of names, such as renameKeys('old', 'new').");
  }
  return array.map((element) => {
    if (!isObject(element)) {
      return element;
    }
    const fields = new Map(Object.entries(element));
    for (let index = 0; index < names.length; index += 2) {
      const value = fields.get(names[index]);
      if (fields.delete(names[index])) {
        fields.set(names[index + 1], value);
      }
    }
    return Object.fromEntries(fields);
  });
}

/**
 * @param {unknown[]} array
 * @param {unknown} keyField
 * @param {unknown} valueField
 */
function smartJoin(array, keyField, valueField) {
  if (typeof keyField !== 'string' || typeof valueField !== 'string') {
    throw new ExpressionError("smartJoin() takes the names of two fields, such as smartJoin('name', 'value').");
  }
  const complete = array.filter(isObject).filter((object) => keyField in object && valueField in object);
  return Object.fromEntries(complete.map((object) => [object[keyField], object[valueField]]));
}

/**
 * Merges each object with its counterpart in the other array, and then all of those into one.
 * @param {unknown[]} array
 * @param {unknown} others
 */
function mergeIntoObject(array, others) {
  if (!Array.isArray(others)) {
    throw new ExpressionError(`An array can be merged with an array of objects, not with ${describeType(others)}.`);
  }
  const pairs = array.map((element, index) => (isObject(element) ? mergeObjects(element, others[index]) : {}));
  return Object.fromEntries(pairs.flatMap(Object.entries));
}

/**
 * Merges the array's own objects into one, or else only those that have a counterpart in another array.
 * @param {unknown[]} array
 * @param {any} [others]
 */
function merge(array, others) {
  return others === undefined
    ? array.filter(isObject).reduce(mergeObjects, {})
    : mergeIntoObject(array.map((element, index) => (isObject(others?.[index]) ? element : null)), others);
}

/** @type {Methods<any[]>} */
export const arrayMethods = {
  ...noConversions,
  ...setMethods,
  append: (array, ...elements) => [...array, ...elements],
  average: (array) => (array.length === 0 ? 0 : total(numbersOf(array, 'average')) / array.length),
  chunk,
  compact: (array) => array.filter(isWorthKeeping).map(compact),
  first: (array) => array[0],
  isEmpty: (array) => array.length === 0,
  isNotEmpty: (array) => array.length > 0,
  last: (array) => array.at(-1),
  max: (array) => numbersOf(array, 'max').reduce((a, b) => Math.max(a, b), -Infinity),
  merge,
  mergeIntoObject,
  min: (array) => numbersOf(array, 'min').reduce((a, b) => Math.min(a, b), Infinity),
  pluck,
  randomItem: (array) => array[Math.floor(Math.random() * array.length)],
  renameKeys,
  reverse: (array) => array.toReversed(),
  smartJoin,
  sum: (array) => total(numbersOf(array, 'sum')),
  toJsonString: (array) => JSON.stringify(array),
};
