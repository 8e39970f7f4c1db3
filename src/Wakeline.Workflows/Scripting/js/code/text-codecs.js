import { toBuffer } from './bytes.js';

/** Buffer's names for the encodings that TextDecoder knows. */
const ENCODINGS = new Map([
  ['utf-8', 'utf8'],
  ['utf8', 'utf8'],
  ['utf-16', 'utf16le'],
  ['utf-16le', 'utf16le'],
  ['ascii', 'latin1'],
  ['iso-8859-1', 'latin1'],
  ['latin1', 'latin1'],
]);

export function makeTextCodecs() {
  class TextEncoder {
    encoding = 'utf-8';

    encode(text = '') {
      return new Uint8Array(toBuffer(String(text)));
    }
  }

  class TextDecoder {
    constructor(label = 'utf-8', { fatal = false, ignoreBOM = false } = {}) {
      this.encoding = label.toLowerCase();
      this.fatal = fatal;
      this.ignoreBOM = ignoreBOM;
      if (!ENCODINGS.has(this.encoding)) {
        throw new RangeError(`TextDecoder does not know "${label}". Use ${[...ENCODINGS.keys()].join(', ')}.`);
      }
    }

    decode(input = new Uint8Array()) {
      const bytes = toBuffer(input);
      const encoding = ENCODINGS.get(this.encoding);
      const text = bytes.toString(encoding);
      if (this.fatal && !toBuffer(text, encoding).equals(bytes)) {
        throw new TypeError(`The bytes are not valid ${this.encoding}.`);
      }
      return this.ignoreBOM ? text : text.replace(/^\ufeff/, '');
    }
  }

  return { TextEncoder, TextDecoder };
}
