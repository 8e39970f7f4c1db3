import { describeType, messageOf } from '../errors.js';
import { isObject, toJson } from '../json.js';
import { describeFiles, handleOf } from '../variables/items.js';

const ITEM_KEYS = new Set(['json', 'binary', 'pairedItem', 'error', 'index']);

/** The code ran, but what it returned is not items. */
export class ResultError extends Error {}

/**
 * Turns what code has returned into items. Objects without a "json" key are taken as the items' fields.
 * @param {unknown} returned
 * @returns {Item[]}
 */
export function toItems(returned) {
  const list = Array.isArray(returned) ? Array.from(returned) : [returned];
  const stray = list.findIndex((entry) => !isObject(entry));
  if (stray >= 0) {
    const what = describeType(list[stray]) + (Array.isArray(returned) ? ` at position ${stray} of its array` : '');
    throw new ResultError(`The code returned ${what}. Return objects, such as { json: { name: 'value' } }.`);
  }

  const wrapped = list.filter((entry) => entry.json !== undefined).length;
  if (wrapped === list.length) {
    return list.map(checkItem);
  }
  if (wrapped > 0) {
    throw new ResultError('Some of the returned items have a "json" key and some have not. Give them all one.');
  }
  const areFiles = list.every((entry) => entry.binary !== undefined);
  return list.map((entry, position) => checkItem(areFiles ? { ...entry, json: {} } : { json: entry }, position));
}

/**
 * Refuses objects that mix the keys of an item with keys of data, since either reading would lose something.
 * @param {unknown} returned
 */
export function checkKeys(returned) {
  [returned].flat().forEach((entry, position) => {
    const keys = isObject(entry) ? Object.keys(entry).filter((key) => entry[key] !== undefined) : [];
    const ofItem = keys.find((key) => ITEM_KEYS.has(key));
    const ofData = ofItem && keys.find((key) => !ITEM_KEYS.has(key));
    if (ofData !== undefined) {
      throw new ResultError(`Returned item ${position} has "${ofData}" beside "${ofItem}", which is a key of items `
        + 'themselves. Put all of its data inside { json: … }.');
    }
  });
}

/**
 * @param {Item} item
 * @param {number} position
 */
export function checkItem(item, position) {
  const { json, binary } = item;
  if (!isObject(json) || (typeof json.toJSON === 'function' && !isObject(json.toJSON()))) {
    throw new ResultError(`The "json" of returned item ${position} is ${describeType(json)}, not a plain object.`);
  }
  if (binary !== undefined && !isObject(binary)) {
    throw new ResultError(`The "binary" of returned item ${position} is ${describeType(binary)}, not an object.`);
  }
  return item;
}

/**
 * @param {any} pairedItem A position, { item, input }, or an array of those.
 * @returns {number[][]}
 */
function toLinks(pairedItem) {
  const links = (Array.isArray(pairedItem) ? pairedItem : [pairedItem])
    .map((link) => (isObject(link) ? [link.item, link.input ?? 0] : [link, 0]));
  return links.filter((link) => link.every((position) => Number.isInteger(position) && position === (position | 0)));
}

/** @param {Item} item */
function toWireFiles(item) {
  const files = Object.entries(item.binary ?? {}).filter(([, file]) => file !== undefined);
  return Object.fromEntries(files.map(([name, file]) => {
    const handle = isObject(file) ? handleOf(file) : undefined;
    const data = handle === undefined ? file?.data : undefined;
    if (handle === undefined && typeof data !== 'string') {
      throw new ResultError(`The binary property "${name}" needs its content as base64 text in "data". `
        + 'Make it with this.helpers.prepareBinaryData().');
    }
    return [name, { ...describeFiles({ json: {}, binary: { file } }).file, handle, data }];
  }));
}

/**
 * An item as ItemTransfer.cs reads it.
 * @param {Item} item
 */
export function writeItem(item) {
  const error = item.error ? messageOf(item.error) : undefined;
  const wire = {
    json: error === undefined ? item.json : { error },
    binary: item.binary && toWireFiles(item),
    links: item.pairedItem === undefined ? undefined : toLinks(item.pairedItem),
    error,
  };
  try {
    return toJson(wire);
  } catch (failure) {
    const isCircular = failure instanceof TypeError && failure.message.includes('circular');
    throw isCircular ? new ResultError('A returned item contains itself, which JSON cannot hold.') : failure;
  }
}
