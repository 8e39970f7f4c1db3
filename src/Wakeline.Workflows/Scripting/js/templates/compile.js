import { call, inScope, Scope, scope } from '../call.js';
import { ExpressionError, isExhaustion } from '../errors.js';
import { findMethod, findOptionalMethod, isExtension } from '../extensions/methods.js';
import { ask } from '../host.js';
import { startWatching } from '../integrity.js';
import { plainNames } from '../variables/functions.js';

/**
 * What Template.cs has found out about a template.
 * @typedef {{syntaxError: string | null, mayWrite: boolean, path: string[], parts: (string | Script)[]}} Parsed
 * @typedef {{code: string, names: string[], edits: Edit[]}} Script
 * @typedef {{start: number, end: number, text: string, method: string | null}} Edit
 * @typedef {{path: string[], mayWrite: boolean, evaluate: () => unknown}} Compiled
 */

const MAX_CACHED = 2000;
const MAX_NESTING = 50;

/** @type {Map<number | string, Compiled>} */
const cache = new Map();
let nesting = 0;

// The names that the edits of ExpressionSurvey.cs bring into the code.
const support = {
  $$method: findMethod,
  $$optionalMethod: findOptionalMethod,
  $$same: (/** @type {unknown} */ value) => value,
  $$variable: (/** @type {string} */ name) =>
    (call.variables.has(name) ? call.variables.get(name) : plainNames.get(name)),
  $$if: (/** @type {unknown} */ condition, /** @type {() => unknown} */ whenTrue, whenFalse = () => false) =>
    (condition ? whenTrue() : whenFalse()),
};

/** @param {Script} script */
function applyEdits({ code, edits }) {
  let edited = '';
  let position = 0;
  for (const edit of edits.filter(({ method }) => method === null || isExtension(method))) {
    edited += code.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return edited + code.slice(position);
}

/** @param {unknown} error */
function failsTheNode(error) {
  const isBadPattern = error instanceof SyntaxError && error.message.includes('regular expression');
  return error instanceof ExpressionError || isBadPattern || isExhaustion(error);
}

/**
 * @param {Script} script
 * @returns {() => unknown}
 */
function compileScript(script) {
  // A name that nothing defines is undefined rather than an error, and assigning to it makes no global.
  const locals = script.names
    .filter((name) => !(name in globalThis))
    .map((name) => `var ${name} = $$variable("${name}");`);
  const body = `return () => {${locals.join('')} return (\n${applyEdits(script)}\n);};`;
  const evaluate = new Function(...Object.keys(support), body)(...Object.values(support));

  return () => {
    try {
      return evaluate();
    } catch (error) {
      if (failsTheNode(error)) {
        throw error;
      }
      return undefined;
    }
  };
}

/**
 * How a value reads in the middle of text.
 * @param {any} value
 */
function print(value) {
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    return ask('digits', value, scope.itemIndex) ?? String(value);
  }
  return value || value === 0 || value === false ? String(value) : '';
}

/**
 * @param {Parsed} parsed
 * @returns {() => unknown}
 */
function compileParts({ syntaxError, parts }) {
  if (syntaxError !== null) {
    return () => {
      throw new ExpressionError(syntaxError);
    };
  }
  if (parts.length === 1 && typeof parts[0] !== 'string') {
    return compileScript(parts[0]);
  }
  const pieces = parts.map((part) => (typeof part === 'string' ? () => part : compileScript(part)));
  return () => pieces.reduce((text, piece) => text + print(piece()), '');
}

/**
 * Compiles a template the first time that its key is seen.
 * @param {number | string} key
 * @param {() => Parsed} parse
 * @returns {Compiled}
 */
export function compile(key, parse) {
  let compiled = cache.get(key);
  if (compiled === undefined) {
    const parsed = parse();
    if (parsed.mayWrite) {
      startWatching();
    }
    compiled = { path: parsed.path, mayWrite: parsed.mayWrite, evaluate: compileParts(parsed) };
    if (cache.size >= MAX_CACHED) {
      cache.clear();
    }
    cache.set(key, compiled);
  }
  return compiled;
}

/**
 * Evaluates a template that a script has come across: another parameter, or text for $evaluateExpression.
 * @param {string} text With its "=".
 * @param {number} itemIndex
 * @param {string[]} path
 */
export function evaluateText(text, itemIndex, path) {
  if (nesting >= MAX_NESTING) {
    throw new ExpressionError(`The expression "${text.slice(1, 80)}" depends on itself. Break the circle.`);
  }
  const { mayWrite, evaluate } = compile(text, () => ask('parseTemplate', text));
  nesting++;
  try {
    return inScope(new Scope(itemIndex, path, mayWrite), evaluate);
  } finally {
    nesting--;
  }
}
