import { messageOf } from './errors.js';
import { ask } from './host.js';
import { toJson } from './json.js';

/** @type {Map<string, (value: unknown) => unknown>} */
const functions = new Map();

/**
 * Calls a function of a node's own script with each value, and gives a pair of result and error for each.
 * @param {{script: number, name: string, values: unknown[]}} request
 */
export function mapValues({ script, name, values }) {
  const key = `${script} ${name}`;
  const apply = functions.get(key) ?? new Function(`'use strict';${ask('nodeScript')}\nreturn ${name};`)();
  functions.set(key, apply);

  const results = values.map((value) => {
    try {
      return toJson([apply(value), null]);
    } catch (error) {
      return toJson([null, messageOf(error)]);
    }
  });
  return `[${results.join()}]`;
}
