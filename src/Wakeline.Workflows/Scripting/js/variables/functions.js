import { call } from '../call.js';
import { ExpressionError } from '../errors.js';
import { library } from '../host.js';
import { inputVariables } from './input.js';

/**
 * @param {unknown} data
 * @param {unknown} query
 */
function $jmespath(data, query) {
  if (typeof data !== 'object' || typeof query !== 'string') {
    throw new ExpressionError('$jmespath() takes an object or an array, and then the query as text.');
  }
  return library('jmespath').search(data, query);
}

/** @param {unknown[]} args */
function $ifEmpty(...args) {
  if (args.length !== 2) {
    throw new ExpressionError('$ifEmpty() takes a value, and what to give if it is empty.');
  }
  const [value, fallback] = args;
  const isEmpty = typeof value === 'object' ? Object.keys(value ?? {}).length === 0 : (value ?? '') === '';
  return isEmpty ? fallback : value;
}

/** @param {unknown[]} args */
function $if(...args) {
  if (args.length < 2) {
    throw new ExpressionError('$if() takes a condition, the value if it holds, and the value if it does not.');
  }
  const [condition, whenTrue] = args;
  const whenFalse = args.length > 2 ? args[2] : false;
  return condition ? whenTrue : whenFalse;
}

/**
 * What the model gave a tool. Outside a tool call, the value comes from the input item, as it does in n8n.
 * @param {unknown} key
 * @param {unknown[]} rest A description and a type, which are for the agent, and then the default.
 */
function $fromAI(key, ...rest) {
  if (typeof key !== 'string' || !/^[\w-]{1,64}$/.test(key)) {
    throw new ExpressionError('$fromAI() needs a key of 1 to 64 letters, digits, underscores and hyphens.');
  }
  const given = call.recall('toolArguments') ?? inputVariables.$json();
  return (Object.hasOwn(given, key) ? given[key] : undefined) ?? rest[2];
}

/**
 * @param {number} start
 * @param {number} end
 */
function numberList(start, end) {
  const step = start > end ? -1 : 1;
  return Array.from({ length: Math.abs(end - start) + 1 }, (_, index) => start + index * step);
}

/**
 * @param {PropertyKey[]} keys
 * @param {unknown[]} values
 */
function zip(keys, values) {
  if (keys.length !== values.length) {
    throw new ExpressionError(`zip() got ${keys.length} keys and ${values.length} values. They must be as many.`);
  }
  return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
}

const { max, min } = Math;
const average = (/** @type {number[]} */ ...numbers) => numbers.reduce((a, b) => a + b, 0) / numbers.length;
const not = (/** @type {unknown} */ value) => !value;

export const functions = {
  $average: average,
  $fromAI,
  $fromAi: $fromAI,
  $fromai: $fromAI,
  $if,
  $ifEmpty,
  $jmespath,
  $jmesPath: $jmespath,
  $max: max,
  $min: min,
  $not: not,
};

/** Functions that only expressions have. As globals, their names would get in the way of a Code node's own. */
export const plainNames = new Map(Object.entries({ average, max, min, not, numberList, zip }));
