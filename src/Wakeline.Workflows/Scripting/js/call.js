import { ask, library } from './host.js';

/** What is known during one call from the engine. All of it is dropped when the next call begins. */
class Call {
  /** @type {Map<string, any>} */
  #memory = new Map();

  /** Variables that the node adds, such as $response, and those that a script has assigned to. */
  variables = new Map();

  /** Whether a Code node is running, rather than expressions. */
  isCode = false;

  /** The input items that the call is about, which are fetched together. */
  firstItem = 0;
  itemCount = 0;

  /** @param {{timeZone: string, systemClock: boolean}} request */
  constructor({ timeZone, systemClock }) {
    this.timeZone = timeZone;
    this.systemClock = systemClock;
  }

  /**
   * Makes a value once for the whole call.
   * @template T
   * @param {string} key
   * @param {() => T} make
   * @returns {T}
   */
  once(key, make) {
    let value = this.#memory.get(key);
    if (value === undefined) {
      value = make();
      this.#memory.set(key, value);
    }
    return value;
  }

  /**
   * Asks the engine a question whose answer cannot change during the call.
   * @param {string} question
   * @param {...(string | number | boolean)} args
   * @returns {any}
   */
  recall(question, ...args) {
    return this.once(`${question} ${args.join(' ')}`, () => ask(question, ...args));
  }
}

/** The item and the parameter that a script is being evaluated for. */
export class Scope {
  /** @type {Map<object, any> | undefined} */
  #copies;

  /**
   * $now, which stands still within a scope.
   * @type {import('luxon').DateTime | undefined}
   */
  now;

  /**
   * @param {number} itemIndex
   * @param {string[]} path Where the template stands among the node's parameters.
   * @param {boolean} copiesData Whether the script gets copies, because it may change what others will read.
   */
  constructor(itemIndex, path = [], copiesData = false) {
    this.itemIndex = itemIndex;
    this.path = path;
    this.copiesData = copiesData;
  }

  /**
   * The value itself, or the scope's own copy of it.
   * @template {object} T
   * @param {T} shared
   * @param {(shared: T) => T} copy
   * @returns {T}
   */
  own(shared, copy) {
    if (!this.copiesData) {
      return shared;
    }
    this.#copies ??= new Map();
    if (!this.#copies.has(shared)) {
      this.#copies.set(shared, copy(shared));
    }
    return this.#copies.get(shared);
  }
}

const IDLE = { timeZone: 'UTC', systemClock: true };

export let call = new Call(IDLE);
export let scope = new Scope(0);

/** @param {{timeZone: string, systemClock: boolean}} request */
export function beginCall(request = IDLE) {
  call = new Call(request);
  scope = new Scope(0);
}

/** @param {Scope} next */
export function enterScope(next) {
  scope = next;
}

/**
 * @template T
 * @param {Scope} inner
 * @param {() => T} evaluate
 */
export function inScope(inner, evaluate) {
  const outer = scope;
  scope = inner;
  try {
    return evaluate();
  } finally {
    scope = outer;
  }
}

/** @returns {number} */
export function now() {
  return call.systemClock ? Date.now() : ask('now');
}

/** Luxon, set to the workflow's time zone and the engine's clock. */
export function luxon() {
  return call.once('luxon', () => {
    const loaded = library('luxon');
    loaded.Settings.defaultZone = call.timeZone;
    loaded.Settings.now = now;
    return loaded;
  });
}

/**
 * Does not load Luxon to find out.
 * @param {any} value
 * @returns {value is import('luxon').DateTime}
 */
export function isDateTime(value) {
  return value?.isLuxonDateTime === true && typeof value.toISO === 'function';
}
