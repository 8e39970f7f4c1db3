/** An error that fails the node. Most others only make an expression give nothing, as in n8n. */
export class ExpressionError extends Error {
  name = 'ExpressionError';
}

const EXHAUSTION = /^(Maximum call stack size exceeded|Invalid string length|Array buffer allocation failed)/;

/**
 * Whether V8 threw because the stack or the memory ran out.
 * @param {unknown} error
 */
export function isExhaustion(error) {
  return error instanceof RangeError && EXHAUSTION.test(error.message);
}

/**
 * The message of anything that a script may throw.
 * @param {any} error
 * @returns {string}
 */
export function messageOf(error) {
  if (typeof error !== 'object' || error === null) {
    return String(error);
  }
  if (typeof error.message === 'string') {
    return error.message || String(error.name ?? 'Error');
  }
  try {
    return JSON.stringify(error);
  } catch {
    return 'An object was thrown that has no message.';
  }
}

/**
 * Names the type of a value for a message.
 * @param {unknown} value
 */
export function describeType(value) {
  if (value === null || value === undefined) {
    return String(value);
  }
  if (Array.isArray(value)) {
    return 'an array';
  }
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
