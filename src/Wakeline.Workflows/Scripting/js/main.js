import { beginCall } from './call.js';
import { respond } from './code/http.js';
import { poll, runCode } from './code/run.js';
import { fireTimer } from './code/timers.js';
import { confine } from './confine.js';
import { defineGlobals } from './globals.js';
import { connect } from './host.js';
import { restoreGlobals } from './integrity.js';
import { parse } from './json-parse.js';
import { toJson } from './json.js';
import { mapValues } from './node-script.js';
import { evaluateBatch } from './templates/batch.js';
import { saveStaticData } from './variables/execution.js';

/**
 * @param {(request: any) => string | void} operation
 * @returns {(request: any) => string | void}
 */
const beginning = (operation) => (request) => {
  beginCall(request);
  return operation(request);
};

/**
 * What the engine can call. Each takes parsed JSON, and returns JSON text or nothing.
 * @type {Record<string, (argument: any) => string | void>}
 */
const operations = {
  evaluate: beginning(evaluateBatch),
  map: beginning(mapValues),
  runCode: beginning(runCode),
  poll,
  respond,
  fireTimer,
  tidy() {
    saveStaticData();
    beginCall();
    return toJson(restoreGlobals());
  },
};

/**
 * Prepares a new context, and returns the one function through which the engine enters it.
 * @param {(question: string, args: string) => string} ask
 * @param {(name: string) => any} loadBundle
 * @returns {(operation: string, argument: string) => string}
 */
export function start(ask, loadBundle) {
  connect(ask, loadBundle);
  confine();
  defineGlobals();
  return (operation, argument) => operations[operation](parse(argument)) ?? 'null';
}
