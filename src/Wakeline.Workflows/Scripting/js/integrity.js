// Notices when a script has changed something that outlives its call: a prototype, a built-in, a library.
// The checks run after such changes, so they use nothing that a script could have replaced.
const { ownKeys, getOwnPropertyDescriptor, getPrototypeOf, isExtensible, deleteProperty } = Reflect;
const { is } = Object;

/**
 * @typedef {object} Snapshot
 * @property {any} target
 * @property {object | null} prototype
 * @property {number} size
 * @property {PropertyKey[]} keys The data properties.
 * @property {unknown[]} values
 * @property {PropertyKey[]} accessorKeys
 * @property {unknown[]} getters
 */

/** @type {Snapshot[]} */
const snapshots = [];
const watched = new Set();
/** @type {Record<PropertyKey, true>} */
const knownGlobals = Object.create(null);

/** @type {unknown[] | null} */
let putOff = [];

/**
 * Adds what a library lets scripts reach to the things that are watched.
 * @param {unknown[]} exposed
 */
export function watchLibrary(exposed) {
  if (putOff === null) {
    exposed.forEach(watch);
  } else {
    putOff.push(...exposed);
  }
}

/**
 * Remembers how an object is now, and the classes, prototypes and namespaces that it leads to.
 * @param {any} target
 */
function watch(target) {
  if (Object(target) !== target || watched.has(target) || !isExtensible(target)) {
    return;
  }
  watched.add(target);

  const all = ownKeys(target);
  const prototype = getPrototypeOf(target);
  /** @type {Snapshot} */
  const snapshot = { target, prototype, size: all.length, keys: [], values: [], accessorKeys: [], getters: [] };
  snapshots.push(snapshot);
  for (const key of all) {
    const descriptor = /** @type {PropertyDescriptor} */ (getOwnPropertyDescriptor(target, key));
    if (!descriptor.configurable && !descriptor.writable) {
      watchUnlessMethod(descriptor.value);
    } else if ('value' in descriptor) {
      snapshot.keys.push(key);
      snapshot.values.push(descriptor.value);
      watchUnlessMethod(descriptor.value);
    } else {
      snapshot.accessorKeys.push(key);
      snapshot.getters.push(descriptor.get);
    }
  }
  watch(prototype);
}

/** @param {any} value */
function watchUnlessMethod(value) {
  if (typeof value !== 'function' || (value.prototype !== undefined && /^[A-Z]/.test(value.name))) {
    watch(value);
  }
}

/** Call before a script that may write. It takes as long as starting a context, and most expressions never need it. */
export function startWatching() {
  if (putOff === null) {
    return;
  }
  putOff.forEach(watch);
  putOff = null;
  for (const key of ownKeys(globalThis)) {
    knownGlobals[key] = true;
  }
  watch(globalThis);
  for (const iterable of [[], '', new Map(), new Set()]) {
    watch(getPrototypeOf(iterable[Symbol.iterator]()));
  }
}

/** Removes the globals that scripts made, and tells whether all else is as it was. */
export function restoreGlobals() {
  if (putOff !== null) {
    return true;
  }
  const globals = ownKeys(globalThis);
  for (let index = 0; index < globals.length; index++) {
    if (!knownGlobals[globals[index]]) {
      deleteProperty(globalThis, globals[index]);
    }
  }
  for (let index = 0; index < snapshots.length; index++) {
    if (!isUnchanged(snapshots[index])) {
      return false;
    }
  }
  return true;
}

/** @param {Snapshot} snapshot */
function isUnchanged({ target, prototype, size, keys, values, accessorKeys, getters }) {
  if (ownKeys(target).length !== size || getPrototypeOf(target) !== prototype || !isExtensible(target)) {
    return false;
  }
  for (let index = 0; index < keys.length; index++) {
    if (!is(target[keys[index]], values[index])) {
      return false;
    }
  }
  for (let index = 0; index < accessorKeys.length; index++) {
    if (getOwnPropertyDescriptor(target, accessorKeys[index])?.get !== getters[index]) {
      return false;
    }
  }
  return true;
}
