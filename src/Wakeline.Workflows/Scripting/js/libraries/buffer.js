import { Buffer } from 'buffer';

// The package lacks the base64url encoding, though it does decode that alphabet as base64.
const { byteLength, from, isEncoding } = /** @type {Record<string, any>} */ (/** @type {unknown} */ (Buffer));
const { toString, write } = /** @type {Record<string, any>} */ (Buffer.prototype);

/** @param {unknown} argument */
const known = (argument) => (argument === 'base64url' ? 'base64' : argument);

Object.assign(Buffer, {
  byteLength: (/** @type {unknown} */ value, /** @type {unknown} */ encoding) => byteLength(value, known(encoding)),
  from: (/** @type {unknown} */ value, /** @type {unknown[]} */ ...rest) => from(value, ...rest.map(known)),
  isEncoding: (/** @type {unknown} */ encoding) => isEncoding(known(encoding)),
});

Object.assign(Buffer.prototype, {
  /** @param {unknown[]} args */
  toString(...args) {
    const text = Reflect.apply(toString, this, args.map(known));
    return args[0] === 'base64url' ? text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') : text;
  },
  /**
   * @param {string} text
   * @param {unknown[]} rest
   */
  write(text, ...rest) {
    return write.call(this, text, ...rest.map(known));
  },
});

export { Buffer };

/** What scripts can reach, and so could change. */
export const exposed = [Buffer];
