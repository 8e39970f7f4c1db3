import { ExpressionError } from './errors.js';
import { watchLibrary } from './integrity.js';
import { parse } from './json-parse.js';
import { toJson } from './json.js';

/** @type {(question: string, args: string) => string} */
let askHost;
/** @type {(name: string) => any} */
let loadBundle;
/** @type {Map<string, any>} */
const libraries = new Map();

/** While a polyfill loads, it must not find the global that it is being loaded to provide. */
export let isLoadingLibrary = false;

/**
 * @param {typeof askHost} ask
 * @param {typeof loadBundle} load
 */
export function connect(ask, load) {
  askHost = ask;
  loadBundle = load;
}

/**
 * Puts a question to the engine. RunQuestions.cs has the list.
 * @param {string} question
 * @param {...unknown} args
 * @returns {any}
 */
export function ask(question, ...args) {
  const answer = askHost(question, toJson(args));
  if (answer[0] === '!') {
    throw new ExpressionError(answer.slice(1));
  }
  return parse(answer);
}

/**
 * @typedef {object} Libraries
 * @property {typeof import('./libraries/buffer.js')} buffer
 * @property {typeof import('./libraries/hashes.js')} hashes
 * @property {typeof import('./libraries/jmespath.js')} jmespath
 * @property {typeof import('./libraries/luxon.js')} luxon
 * @property {typeof import('./libraries/transliteration.js')} transliteration
 * @property {typeof import('./libraries/web.js')} web
 */

/**
 * A file of js/libraries. Each is loaded when it is first needed, so that a context starts quickly.
 * @template {keyof Libraries} Name
 * @param {Name} name
 * @returns {Libraries[Name]}
 */
export function library(name) {
  let exports = libraries.get(name);
  if (exports === undefined) {
    isLoadingLibrary = true;
    try {
      exports = { ...loadBundle(name) };
    } finally {
      isLoadingLibrary = false;
    }
    libraries.set(name, exports);
    watchLibrary(exports.exposed ?? []);
  }
  return exports;
}
