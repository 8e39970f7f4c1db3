import { call, now } from '../call.js';
import { fail } from './outcome.js';

/** @typedef {{id: number, due: number, interval: number | null, run: () => void}} Timer */

const MAX_DELAY = 2 ** 31 - 1;

/** The queue has the latest timer first, and keeps cleared timers until their turn. */
function timers() {
  return call.once('timers', () => ({ lastId: 0, active: new Set(), queue: /** @type {Timer[]} */ ([]) }));
}

/** @param {Timer} timer */
function enqueue(timer) {
  const { queue } = timers();
  let low = 0;
  let high = queue.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (queue[middle].due > timer.due) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  queue.splice(low, 0, timer);
}

/**
 * @param {boolean} repeats
 * @returns {(callback: Function, delay?: unknown, ...args: unknown[]) => number}
 */
const scheduler = (repeats) => (callback, delay, ...args) => {
  if (typeof callback !== 'function') {
    throw new TypeError('A timer needs a function to call.');
  }
  const milliseconds = Math.min(Math.max(Number(delay) || 0, 0), MAX_DELAY);
  const id = ++timers().lastId;
  timers().active.add(id);
  const interval = repeats ? Math.max(milliseconds, 1) : null;
  enqueue({ id, due: now() + milliseconds, interval, run: () => callback(...args) });
  return id;
};

/** @param {unknown} id */
const clear = (id) => {
  timers().active.delete(id);
};

/** How long until the next timer is due, or undefined if there is none. */
export function untilNextTimer() {
  const { active, queue } = timers();
  while (queue.length > 0 && !active.has(queue[queue.length - 1].id)) {
    queue.pop();
  }
  const next = queue.at(-1);
  return next && Math.min(Math.max(Math.ceil(next.due - now()), 0), MAX_DELAY);
}

export function fireTimer() {
  const timer = /** @type {Timer} */ (timers().queue.pop());
  if (timer.interval === null) {
    clear(timer.id);
  } else {
    enqueue({ ...timer, due: now() + timer.interval });
  }
  try {
    timer.run();
  } catch (error) {
    fail(error);
  }
}

const setTimeout = scheduler(false);

export const timerFunctions = {
  setTimeout,
  setInterval: scheduler(true),
  setImmediate: (/** @type {Function} */ run, /** @type {unknown[]} */ ...args) => setTimeout(run, 0, ...args),
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
  queueMicrotask(/** @type {() => void} */ callback) {
    Promise.resolve().then(() => callback()).catch(fail);
  },
};
