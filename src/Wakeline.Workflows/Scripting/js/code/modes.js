import { call } from '../call.js';
import { describeType, messageOf } from '../errors.js';
import { isObject } from '../json.js';
import { evaluateText } from '../templates/compile.js';
import { getStaticData } from '../variables/execution.js';
import { batchItems } from '../variables/input.js';
import { getNodeParameter } from './environment.js';
import { checkItem, checkKeys, ResultError, toItems } from './results.js';

/**
 * @typedef {object} Mode
 * @property {boolean} isPerItem
 * @property {(item: Item) => object} locals The variables that only this mode has.
 * @property {(returned: unknown, item: Item) => Item[]} toItems Checks what the code has returned.
 */

const legacyLocals = {
  getNodeParameter,
  getWorkflowStaticData: getStaticData,
  evaluateExpression: (/** @type {string} */ text, itemIndex = 0) => evaluateText(`=${text}`, itemIndex, []),
};

/**
 * @param {Item} item
 * @param {Item['binary']} files
 */
function setFiles(item, files) {
  item.binary = files;
}

/** @satisfies {Record<string, Mode>} */
export const MODES = {
  AllItems: {
    isPerItem: false,
    locals: () => ({ items: [...batchItems()] }),
    toItems(returned) {
      checkKeys(returned);
      return returned === null ? [] : toItems(returned);
    },
  },

  EachItem: {
    isPerItem: true,
    locals: (item) => ({ item }),
    toItems(returned) {
      if (Array.isArray(returned)) {
        throw new ResultError('Code that runs once for each item must return one object, not an array. '
          + 'To return several items, run it once for all items.');
      }
      return returned ? toItems(returned) : [];
    },
  },

  Value: {
    isPerItem: false,
    locals: () => Object.fromEntries(call.variables),
    toItems: (returned) => [{ json: { value: returned } }],
  },

  Function: {
    isPerItem: false,
    locals: () => ({
      ...legacyLocals,
      items: batchItems().map((item, index) => Object.assign(item, { index })),
      getBinaryDataAsync: async (/** @type {Item} */ item) => item.binary,
      setBinaryDataAsync: async (/** @type {Parameters<typeof setFiles>} */ ...args) => setFiles(...args),
    }),
    toItems(returned) {
      try {
        return toItems(returned);
      } catch (error) {
        // Unlike the Code node, this one treats a wrong result like any error that the code throws.
        throw new Error(messageOf(error), { cause: error });
      }
    },
  },

  FunctionItem: {
    isPerItem: true,
    locals: (item) => ({
      ...legacyLocals,
      item: item.json,
      getBinaryData: () => item.binary,
      getBinaryDataAsync: async () => item.binary,
      setBinaryData: (/** @type {Item['binary']} */ files) => setFiles(item, files),
      setBinaryDataAsync: async (/** @type {Item['binary']} */ files) => setFiles(item, files),
    }),
    toItems(returned, item) {
      if (!isObject(returned)) {
        throw new Error(`The code returned ${describeType(returned)}. Return an object, such as the changed item.`);
      }
      return [checkItem({ json: returned, binary: item.binary }, 0)];
    },
  },
};
