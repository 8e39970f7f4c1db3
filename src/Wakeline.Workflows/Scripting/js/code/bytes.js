import { describeType } from '../errors.js';
import { library } from '../host.js';

/**
 * Text, or any view of bytes, as a Buffer. Bytes are shared, not copied.
 * @param {unknown} value
 * @param {string} [encoding] That of text; UTF-8 by default.
 */
export function toBuffer(value, encoding) {
  const { Buffer } = library('buffer');
  if (typeof value === 'string') {
    return Buffer.from(value, encoding);
  }
  if (value instanceof ArrayBuffer) {
    return Buffer.from(value);
  }
  if (ArrayBuffer.isView(value)) {
    return Buffer.from(/** @type {ArrayBuffer} */ (value.buffer), value.byteOffset, value.byteLength);
  }
  throw new TypeError(`Expected text, a Buffer or a typed array, but got ${describeType(value)}.`);
}
