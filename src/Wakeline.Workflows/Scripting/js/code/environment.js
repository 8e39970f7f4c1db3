import { call, inScope, Scope } from '../call.js';
import { library } from '../host.js';
import { getStaticData } from '../variables/execution.js';
import { allItems } from '../variables/input.js';
import { parameterVariables } from '../variables/parameters.js';
import { makeConsole } from './console.js';
import { makeCrypto } from './crypto.js';
import { fileHelpers } from './files.js';
import { httpHelpers } from './http.js';
import { makeTextCodecs } from './text-codecs.js';
import { timerFunctions } from './timers.js';

// Whatever is made with call.once is new for each run, so code may change it freely.
const helpers = () => call.once('helpers', () => ({ ...fileHelpers, ...httpHelpers }));
const textCodecs = () => call.once('textCodecs', makeTextCodecs);
const crypto = () => call.once('crypto', makeCrypto);

/** @type {Record<string, () => object>} */
const modules = {
  buffer: () => ({ Buffer: library('buffer').Buffer }),
  crypto,
  url: () => ({ URL: library('web').URL, URLSearchParams: library('web').URLSearchParams }),
};

/** @param {unknown} name */
const requireModule = (name) => {
  const key = String(name).replace(/^node:/, '');
  if (!Object.hasOwn(modules, key)) {
    throw new Error(`The module "${name}" is not available. Code can require only ${Object.keys(modules).join(', ')}.`);
  }
  return modules[key]();
};

/**
 * @param {string} name
 * @param {number} itemIndex
 * @param {unknown} [fallback]
 */
export function getNodeParameter(name, itemIndex = 0, fallback = undefined) {
  return inScope(new Scope(itemIndex), parameterVariables.$parameter)[name] ?? fallback;
}

/** What "this" is in a user's code. */
export function makeThis() {
  return {
    get helpers() {
      return helpers();
    },
    getInputData: allItems,
    getNodeParameter,
    getWorkflowStaticData: getStaticData,
  };
}

/**
 * The globals that Code nodes have and expressions have not.
 * @type {Record<string, () => unknown>}
 */
export const codeGlobals = {
  ...Object.fromEntries(Object.entries(timerFunctions).map(([name, value]) => [name, () => value])),
  atob: () => library('web').atob,
  btoa: () => library('web').btoa,
  Buffer: () => library('buffer').Buffer,
  console: () => call.once('console', makeConsole),
  global: () => globalThis,
  helpers,
  require: () => requireModule,
  structuredClone: () => library('web').structuredClone,
  TextDecoder: () => textCodecs().TextDecoder,
  TextEncoder: () => textCodecs().TextEncoder,
  URL: () => library('web').URL,
  URLSearchParams: () => library('web').URLSearchParams,
};
