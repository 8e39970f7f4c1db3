import { parse } from './json-parse.js';

// V8 ends the whole process, rather than throw, when one built-in call makes an array of over 2^27 elements.
// These calls make up to a few elements for each character of their text, and cannot be interrupted meanwhile.
const MAX_TEXT_LENGTH = 40_000_000;

/** @param {unknown} text */
function checkLength(text) {
  if (typeof text === 'string' && text.length > MAX_TEXT_LENGTH) {
    throw new RangeError(
      `Invalid string length: at most ${MAX_TEXT_LENGTH} characters can be split, searched or parsed in one call.`);
  }
}

function guardLongTexts() {
  const { apply } = Reflect;
  for (const name of /** @type {const} */ (['match', 'replace', 'replaceAll', 'split'])) {
    const original = String.prototype[name];
    Object.assign(String.prototype, {
      /** @param {unknown[]} args */
      [name](...args) {
        checkLength(this);
        return apply(original, this, args);
      },
    });
  }

  JSON.parse = (source, reviver) => {
    const text = `${source}`;
    checkLength(text);
    return parse(text, reviver);
  };
}

/** Buffers that can grow get their memory past the allocator that counts it. */
function refuseResizableBuffers() {
  const fixed = new Proxy(ArrayBuffer, {
    construct(target, [length, options], newTarget) {
      if (options?.maxByteLength !== undefined) {
        throw new TypeError('Resizable ArrayBuffers are not available. Allocate a new buffer and copy into it.');
      }
      return Reflect.construct(target, [length], newTarget);
    },
  });
  ArrayBuffer.prototype.constructor = fixed;
  globalThis.ArrayBuffer = fixed;
}

/** Takes away what could block a thread, run after its call has ended, or allocate past the memory limit. */
export function confine() {
  for (const name of ['Atomics', 'FinalizationRegistry', 'SharedArrayBuffer', 'WebAssembly']) {
    Reflect.deleteProperty(globalThis, name);
  }
  guardLongTexts();
  refuseResizableBuffers();
}
