import { parse } from './json-parse.js';

// Taken before any script can replace it.
const { stringify } = JSON;

const ESCAPED_BACKSLASH_OR_SURROGATE = /\\(?:\\|ud[89a-f][0-9a-f]{2})/g;

/**
 * JSON that .NET can read: half of a surrogate pair, which is left when text is cut inside an emoji, becomes U+FFFD.
 * BigInts become text.
 * @param {unknown} value
 * @returns {string}
 */
export function toJson(value) {
  const json = stringifyWithBigInts(value) ?? 'null';
  return json.includes('\\ud')
    ? ESCAPED_BACKSLASH_OR_SURROGATE[Symbol.replace](json, (escape) => (escape.length === 2 ? escape : '\ufffd'))
    : json;
}

/** @param {unknown} value */
function stringifyWithBigInts(value) {
  try {
    return stringify(value);
  } catch (error) {
    // A replacer makes stringify several times slower, so it is used only when it is needed.
    if (!(error instanceof TypeError && error.message.includes('BigInt'))) {
      throw error;
    }
    return stringify(value, (_, field) => (typeof field === 'bigint' ? String(field) : field));
  }
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, any>}
 */
export function isObject(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * A deep copy of data that came from JSON.
 * @template T
 * @param {T} value
 * @returns {T}
 */
export function copyJson(value) {
  return parse(toJson(value));
}
