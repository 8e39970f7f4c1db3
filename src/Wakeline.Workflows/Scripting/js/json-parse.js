// V8's JSON.parse guesses the next key from objects that it has seen, and tests its guess against the key's source
// before decoding it. So once it has seen the key 1\ it takes "1\n" for that too. No spelling of an escape avoids
// this, so text in which a key has one is put together here. https://issues.chromium.org/issues/521080746

// Taken before any script can replace them.
const { parse: parseNatively } = JSON;
const { defineProperty, deleteProperty } = Reflect;

/** The last escape of a key, and the rest of that key. The odd value matches too, which only costs time. */
const ESCAPED_KEY = /\\.[^"\\]*"\s*:/;

/** @typedef {(this: any, key: string, value: any) => any} Reviver */

/**
 * JSON.parse, with the right keys.
 * @param {string} text
 * @param {Reviver} [reviver]
 * @returns {any}
 */
export function parse(text, reviver) {
  if (!text.includes('\\') || !ESCAPED_KEY.test(text)) {
    return parseNatively(text, reviver);
  }

  // Only for its errors.
  parseNatively(text);
  const value = assemble(text);
  return typeof reviver === 'function' ? revive({ '': value }, '', reviver) : value;
}

/** @param {string} text Valid JSON. */
function assemble(text) {
  /** @type {unknown[][]} The arrays and objects that are not closed yet. An object's keys and values take turns. */
  const open = [[]];
  for (let at = 0, end; at < text.length; at = end) {
    end = endOfToken(text, at);
    const first = text[at];
    if (first === '[' || first === '{') {
      open.push([]);
    } else if (first === ']' || first === '}') {
      const parts = /** @type {unknown[]} */ (open.pop());
      open[open.length - 1].push(first === ']' ? parts : toObject(parts));
    } else if (!isGap(first)) {
      open[open.length - 1].push(parseNatively(text.slice(at, end)));
    }
  }
  return open[0][0];
}

/** @param {string} character */
const isGap = (character) => character <= ' ' || character === ',' || character === ':';

/** @param {string} character */
const isBare = (character) => !isGap(character) && !'[]{}'.includes(character);

/**
 * @param {string} text
 * @param {number} at
 */
function endOfToken(text, at) {
  let end = at + 1;
  if (text[at] === '"') {
    while (text[end] !== '"') {
      end += text[end] === '\\' ? 2 : 1;
    }
    return end + 1;
  }
  while (isBare(text[at]) && end < text.length && isBare(text[end])) {
    end++;
  }
  return end;
}

/** @param {any[]} parts */
function toObject(parts) {
  const object = {};
  for (let index = 0; index < parts.length; index += 2) {
    define(object, parts[index], parts[index + 1]);
  }
  return object;
}

/**
 * @param {any} holder
 * @param {string} key
 * @param {Reviver} reviver
 * @returns {unknown}
 */
function revive(holder, key, reviver) {
  const value = holder[key];
  for (const inner of typeof value === 'object' && value !== null ? Object.keys(value) : []) {
    const revived = revive(value, inner, reviver);
    if (revived === undefined) {
      deleteProperty(value, inner);
    } else {
      define(value, inner, revived);
    }
  }
  return reviver.call(holder, key, value);
}

/**
 * Assigning would take the key __proto__ for the prototype.
 * @param {object} object
 * @param {string} key
 * @param {unknown} value
 */
function define(object, key, value) {
  defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
