import { ask } from '../host.js';
import { toJson } from '../json.js';

const MAX_LINES = 1000;
const MAX_LINE_LENGTH = 10_000;

/** @param {unknown} value */
function show(value) {
  if (typeof value !== 'object' || value === null || value instanceof Error || value instanceof RegExp) {
    return String(value);
  }
  try {
    return toJson(value instanceof Set || value instanceof Map ? [...value] : value);
  } catch {
    return '[an object that contains itself]';
  }
}

/** @param {unknown[]} values */
function format([first, ...rest]) {
  const head = typeof first === 'string'
    ? first.replace(/%[sdifoOj]/g, (placeholder) => (rest.length > 0 ? show(rest.shift()) : placeholder))
    : show(first);
  return [head, ...rest.map(show)].join(' ');
}

export function makeConsole() {
  let lines = 0;

  /** @param {unknown[]} values */
  const log = (...values) => {
    lines++;
    if (lines <= MAX_LINES) {
      const line = values.length === 0 ? '' : format(values);
      ask('log', line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line);
    } else if (lines === MAX_LINES + 1) {
      ask('log', `The code has written ${MAX_LINES} lines, which is the limit. The rest are dropped.`);
    }
  };
  const ignore = () => {};

  return {
    ...Object.fromEntries(['log', 'info', 'warn', 'error', 'debug', 'trace', 'dir', 'table', 'group'].map(
      (name) => [name, log])),
    ...Object.fromEntries(['groupEnd', 'time', 'timeEnd', 'count', 'clear'].map((name) => [name, ignore])),
    assert: (/** @type {unknown} */ holds, /** @type {unknown[]} */ ...values) =>
      (holds ? undefined : log('Assertion failed', ...values)),
  };
}
