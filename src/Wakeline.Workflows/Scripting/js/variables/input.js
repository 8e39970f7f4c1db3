import { call, scope } from '../call.js';
import { ExpressionError } from '../errors.js';
import { ask } from '../host.js';
import { describeFiles, ownItem, ownList, receive } from './items.js';
import { rawParametersOf } from './parameters.js';

/**
 * @param {number} first
 * @param {number} count
 * @returns {Item[]}
 */
function fetchRange(first, count) {
  return ask('inputItems', first, count).map((/** @type {Item} */ item, /** @type {number} */ offset) => {
    item.pairedItem = { item: first + offset };
    return receive(item);
  });
}

/** The items that the call is about. In a Code node these are the whole input. */
export function batchItems() {
  return call.once('batch', () => fetchRange(call.firstItem, call.itemCount));
}

/** @returns {number} */
function inputSize() {
  return call.recall('run').inputSize;
}

export function allItems() {
  return call.firstItem === 0 && call.itemCount >= inputSize()
    ? batchItems()
    : call.once('input', () => fetchRange(0, inputSize()));
}

/**
 * @param {number} index
 * @returns {Item | undefined}
 */
export function itemAt(index) {
  if (!Number.isInteger(index) || index < 0) {
    return undefined;
  }
  const offset = index - call.firstItem;
  const item = offset >= 0 && offset < call.itemCount
    ? batchItems()[offset]
    : call.once(`input ${index}`, () => fetchRange(index, 1))[0];
  return item && ownItem(item);
}

/** @returns {Item} */
function currentItem() {
  const item = itemAt(scope.itemIndex);
  if (item === undefined && scope.itemIndex !== 0 && scope.itemIndex !== call.firstItem) {
    throw new ExpressionError(`There is no input item ${scope.itemIndex}: there are ${inputSize()}, from 0.`);
  }
  return item ?? { json: {} };
}

/** @returns {string} */
function previousNode() {
  return call.recall('run').source?.name ?? '';
}

const $input = Object.freeze({
  get item() {
    return currentItem();
  },
  all: () => ownList(allItems()),
  first: () => itemAt(0),
  last: () => itemAt(inputSize() - 1),
  get params() {
    return rawParametersOf(previousNode());
  },
  get context() {
    return call.recall('context', previousNode());
  },
});

export const inputVariables = {
  $input: () => $input,
  $json: () => currentItem().json,
  $data: () => currentItem().json,
  $binary: () => describeFiles(currentItem()),
  $thisItem: currentItem,
  $itemIndex: () => scope.itemIndex,
  $thisItemIndex: () => scope.itemIndex,
  $position: () => scope.itemIndex,
};
