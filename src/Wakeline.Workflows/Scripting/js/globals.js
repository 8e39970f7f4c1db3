import { call, inScope, luxon, Scope, scope } from './call.js';
import { codeGlobals } from './code/environment.js';
import { isLoadingLibrary } from './host.js';
import { evaluateText } from './templates/compile.js';
import { executionVariables } from './variables/execution.js';
import { functions } from './variables/functions.js';
import { inputVariables } from './variables/input.js';
import { nodeVariables } from './variables/nodes.js';
import { parameterVariables } from './variables/parameters.js';

const $now = () => (scope.now ??= luxon().DateTime.now());

/**
 * Each is read anew at every use, for the scope that is current then.
 * @type {Record<string, () => unknown>}
 */
const variables = {
  ...inputVariables,
  ...nodeVariables,
  ...parameterVariables,
  ...executionVariables,
  ...Object.fromEntries(Object.entries(functions).map(([name, value]) => [name, () => value])),
  DateTime: () => luxon().DateTime,
  Duration: () => luxon().Duration,
  Interval: () => luxon().Interval,
  $now,
  $today: () => $now().startOf('day'),
  $item: () => variablesOfItem,
  $evaluateExpression: () => evaluateExpression,
};

/**
 * @param {unknown} text
 * @param {number} itemIndex
 */
function evaluateExpression(text, itemIndex = scope.itemIndex) {
  return evaluateText(`=${text}`, itemIndex, scope.path);
}

/**
 * The variables as they are for another input item.
 * @param {number | string} itemIndex
 */
function variablesOfItem(itemIndex) {
  const other = new Scope(Number(itemIndex), scope.path, scope.copiesData);
  return new Proxy({}, {
    get: (_, name) => (Object.hasOwn(variables, name) ? inScope(other, variables[String(name)]) : undefined),
  });
}

/**
 * @param {string} name
 * @param {() => unknown} read
 */
function defineGlobal(name, read) {
  Object.defineProperty(globalThis, name, {
    get: () => (call.variables.size > 0 && call.variables.has(name) ? call.variables.get(name) : read()),
    set(value) {
      call.variables.set(name, value);
    },
    configurable: false,
  });
}

export function defineGlobals() {
  for (const [name, read] of Object.entries(variables)) {
    defineGlobal(name, read);
  }
  for (const [name, read] of Object.entries(codeGlobals)) {
    defineGlobal(name, () => (call.isCode && !isLoadingLibrary ? read() : undefined));
  }
}
