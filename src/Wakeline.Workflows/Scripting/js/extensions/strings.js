import { titleCase } from 'title-case';
import { toBuffer } from '../code/bytes.js';
import { createHash } from '../code/crypto.js';
import { ExpressionError, messageOf } from '../errors.js';
import { library } from '../host.js';
import { addressMethods } from './addresses.js';
import { parseDateTime } from './date-conversion.js';
import { removeMarkdown } from './markdown.js';

const HASHES = ['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512', 'sha3', 'base64'];
const FALSE_WORDS = ['', '0', 'false', 'no'];
const CURRENCY = /\p{Sc}/gu;
const PUNCTUATION = /[!-/:-@[-^`{-~\u2000-\u206f]/g;

/**
 * @param {number} number
 * @param {string} text
 */
function requireNumber(number, text) {
  if (Number.isNaN(number)) {
    throw new ExpressionError(`"${text.slice(0, 50)}" cannot be read as a number.`);
  }
  return number;
}

/** @param {string} text */
const toInt = (text, /** @type {number | undefined} */ radix) =>
  requireNumber(parseInt(text.replace(CURRENCY, ''), radix), text);

/** @param {string} text */
function toFloat(text) {
  if (text.includes(',')) {
    throw new ExpressionError(`"${text.slice(0, 50)}" has a comma. Use a full stop for decimals, and no separators.`);
  }
  return requireNumber(parseFloat(text.replace(CURRENCY, '')), text);
}

/** @param {string} text */
function hash(text, algorithm = 'md5') {
  const name = algorithm.toLowerCase();
  if (!HASHES.includes(name)) {
    throw new ExpressionError(`hash() does not know "${algorithm}". Use ${HASHES.join(', ')}.`);
  }
  return name === 'base64'
    ? toBuffer(text).toString('base64')
    : createHash(name === 'sha3' ? 'sha3-512' : name).update(text).digest('hex');
}

/** @param {string} text */
function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ExpressionError(`parseJson() needs valid JSON, with double quotes: ${messageOf(error)}`);
  }
}

/** @param {string} text */
function toDate(text) {
  const date = new Date(text);
  if (Number.isNaN(date.getTime())) {
    throw new ExpressionError(`"${text.slice(0, 50)}" cannot be read as a date. Use toDateTime() with its format.`);
  }
  return date;
}

/** @type {Methods<string>} */
export const stringMethods = {
  ...addressMethods,
  base64Decode: (text) => toBuffer(text, 'base64').toString(),
  base64Encode: (text) => toBuffer(text).toString('base64'),
  hash,
  isEmpty: (text) => text === '',
  isNotEmpty: (text) => text !== '',
  isNumeric: (text) => !text.includes(' ') && !Number.isNaN(Number(text) + parseFloat(text)),
  length: (text) => text.length,
  parseJson,
  quote: (text, mark = '"') => mark + text.replaceAll('\\', '\\\\').replaceAll(mark, () => `\\${mark}`) + mark,
  removeMarkdown,
  removeTags: (text) => text.replace(/<[^>]*>?/g, ''),
  replaceSpecialChars: (text) => library('transliteration').transliterate(text, { unknown: '?' }),
  toBoolean: (text) => !FALSE_WORDS.includes(text.toLowerCase()),
  toDate,
  toDateTime: parseDateTime,
  toDecimalNumber: toFloat,
  toFloat,
  toInt,
  toJsonString: (text) => JSON.stringify(text),
  toNumber: (text) => requireNumber(Number(text), text),
  toSentenceCase: (text) =>
    text.toLowerCase().replace(/[^.!?]+/g, (sentence) => sentence.replace(/\p{L}/u, (first) => first.toUpperCase())),
  toSnakeCase: (text) => text.toLowerCase().replace(/[ -]/g, '_').replace(PUNCTUATION, ''),
  toTitleCase: (text) => titleCase(text),
  toWholeNumber: toInt,
  urlDecode: (text, wholeUrl = false) => (wholeUrl ? decodeURI(text) : decodeURIComponent(text)),
  urlEncode: (text, wholeUrl = false) => (wholeUrl ? encodeURI(text) : encodeURIComponent(text)),
};
