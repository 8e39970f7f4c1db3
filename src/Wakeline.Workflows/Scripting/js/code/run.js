import { call, enterScope, Scope } from '../call.js';
import { startWatching } from '../integrity.js';
import { toJson } from '../json.js';
import { batchItems } from '../variables/input.js';
import { makeThis } from './environment.js';
import { MODES } from './modes.js';
import { describeError, fail, isRecoverable, outcome, SOURCE_NAME, succeed } from './outcome.js';
import { writeItem } from './results.js';
import { untilNextTimer } from './timers.js';

/** @typedef {import('./modes.js').Mode} Mode */
/** @typedef {(locals: object) => () => Promise<unknown>} Compiled */

const MAX_CACHED = 200;
const evaluateGlobally = eval;
const AsyncFunction = (async () => {}).constructor;

/** @type {Map<string, Compiled>} */
const cache = new Map();

/**
 * The mode's variables belong to an outer function, so that the code may declare the same names.
 * @param {string} code
 * @param {string[]} names
 * @returns {Compiled}
 */
function compile(code, names) {
  const source = `(({${names}}) => async function () {${code}\n})\n//# sourceURL=${SOURCE_NAME}`;
  let compiled = cache.get(source);
  if (compiled === undefined) {
    // Refuses code that is not a function body by itself, such as code with a brace too many.
    AsyncFunction(code);
    compiled = /** @type {Compiled} */ (evaluateGlobally(source));
    if (cache.size >= MAX_CACHED) {
      cache.clear();
    }
    cache.set(source, compiled);
  }
  return compiled;
}

/**
 * @param {Compiled} compiled
 * @param {Mode} mode
 */
async function runOnce(compiled, mode) {
  const [first] = batchItems();
  const items = mode.toItems(await compiled(mode.locals(first)).call(makeThis()), first);
  // The engine links the others, where as many come out as went in.
  const linked = items.length === 1 ? [{ ...items[0], pairedItem: items[0].pairedItem ?? 0 }] : items;
  succeed(linked.map(writeItem));
}

/**
 * @param {Compiled} compiled
 * @param {Mode} mode
 * @param {boolean} continueOnError
 */
async function runForEach(compiled, mode, continueOnError) {
  const self = makeThis();
  const output = [];
  for (const [itemIndex, item] of [...batchItems()].entries()) {
    enterScope(new Scope(itemIndex));
    call.variables.clear();
    try {
      const [made] = mode.toItems(await compiled(mode.locals(item)).call(self), item);
      if (made !== undefined) {
        output.push(writeItem({ json: made.json, binary: made.binary, pairedItem: itemIndex }));
      }
    } catch (error) {
      if (!continueOnError || !isRecoverable(error)) {
        fail(error, { itemIndex });
        return;
      }
      const { message } = describeError(error, itemIndex);
      output.push(writeItem({ json: {}, error: message, pairedItem: itemIndex }));
    }
  }
  succeed(output);
}

/**
 * Starts a user's code. The engine then polls, and wakes it for timers and responses until it has an outcome.
 * @param {{code: string, mode: keyof typeof MODES, continueOnError: boolean, variables?: object}} request
 */
export function runCode({ code, mode: modeName, continueOnError, variables = {} }) {
  const mode = MODES[modeName];
  startWatching();
  call.isCode = true;
  call.variables = new Map(Object.entries(variables));
  call.itemCount = 2 ** 31 - 1;

  let compiled;
  try {
    compiled = compile(code, Object.keys(mode.locals({ json: {} })));
  } catch (error) {
    fail(error, { isSyntaxError: true });
    return;
  }
  (mode.isPerItem ? runForEach(compiled, mode, continueOnError) : runOnce(compiled, mode)).catch(fail);
}

export function poll() {
  const { json } = outcome();
  return json === undefined ? toJson({ nextTimer: untilNextTimer() }) : `{"outcome":${json}}`;
}
