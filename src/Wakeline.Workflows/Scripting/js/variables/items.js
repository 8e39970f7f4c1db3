import { call, scope } from '../call.js';
import { ask } from '../host.js';
import { copyJson } from '../json.js';

/**
 * The engine's numbers for the files whose content no script has replaced.
 * @type {WeakMap<object, number>}
 */
const handles = new WeakMap();

/** @param {BinaryFile} file */
export function handleOf(file) {
  return handles.get(file);
}

/**
 * Finishes a file that came from the engine, whose content is fetched only if a script reads it.
 * @param {BinaryFile & {handle?: number}} file
 */
export function receiveFile(file) {
  const handle = Number(file.handle);
  delete file.handle;
  handles.set(file, handle);
  return Object.defineProperty(file, 'data', {
    enumerable: true,
    configurable: true,
    get: () => call.recall('file', handle),
    set(value) {
      handles.delete(file);
      Object.defineProperty(file, 'data', { value, writable: true });
    },
  });
}

/** @param {Item} item */
export function receive(item) {
  if (item.binary !== undefined) {
    Object.values(item.binary).forEach(receiveFile);
  }
  return item;
}

/**
 * Fetches one item of another node. For an item that it has sent before, the engine answers with its place.
 * @param {string} question
 * @param {...unknown} args
 */
export function fetchItem(question, ...args) {
  const fetched = call.once('fetched', () => /** @type {Item[]} */ ([]));
  const answer = ask(question, ...args);
  return typeof answer === 'number' ? fetched[answer] : fetched[fetched.push(receive(answer)) - 1];
}

/** @param {Item} item */
export function ownItem(item) {
  return scope.own(item, (shared) => ({ ...shared, json: copyJson(shared.json) }));
}

/** @param {Item[]} items */
export function ownList(items) {
  return scope.own(items, (shared) => shared.slice());
}

/**
 * An item's files without their content, as $binary has them.
 * @param {Item} item
 */
export function describeFiles(item) {
  return Object.fromEntries(Object.entries(item.binary ?? {}).map(([name, file]) => {
    const facts = /** @type {(keyof BinaryFile)[]} */ (Object.keys(file)).filter((key) => key !== 'data');
    return [name, Object.fromEntries(facts.map((key) => [key, file[key]]))];
  }));
}
