import { call } from '../call.js';
import { isExhaustion, messageOf } from '../errors.js';
import { toJson } from '../json.js';
import { ResultError } from './results.js';

/** The name under which a user's code appears in stack traces. */
export const SOURCE_NAME = 'user-code';

const FRAME = new RegExp(`${SOURCE_NAME}:(\\d+):`);

/** @returns {{json?: string}} */
export function outcome() {
  return call.once('outcome', () => ({}));
}

/**
 * @param {any} error
 * @param {number} [itemIndex]
 */
export function describeError(error, itemIndex) {
  const frame = FRAME.exec(String(error?.stack));
  const line = frame === null ? undefined : Number(frame[1]);
  const place = [line && `line ${line}`, itemIndex !== undefined && `item ${itemIndex}`].filter(Boolean).join(', ');
  return { message: place ? `${messageOf(error)} [${place}]` : messageOf(error), line, itemIndex };
}

/**
 * Whether a node that continues on errors emits the error as an item. For the others it fails as a whole.
 * @param {unknown} error
 */
export function isRecoverable(error) {
  return !(error instanceof ResultError || isExhaustion(error));
}

/**
 * Ends the run with an error, unless it has ended already.
 * @param {unknown} error
 * @param {{itemIndex?: number, isSyntaxError?: boolean}} circumstances
 */
export function fail(error, { itemIndex, isSyntaxError = false } = {}) {
  const described = describeError(error, itemIndex);
  outcome().json ??= toJson({ ...described, isSyntaxError, isRecoverable: isRecoverable(error) });
}

/** @param {string[]} items Each as JSON. */
export function succeed(items) {
  outcome().json ??= `{"items":[${items.join()}]}`;
}
