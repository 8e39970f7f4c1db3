import { ask } from '../host.js';
import { itemAt } from '../variables/input.js';
import { receiveFile } from '../variables/items.js';
import { toBuffer } from './bytes.js';

/**
 * @param {number} itemIndex
 * @param {string | BinaryFile} property
 * @returns {BinaryFile}
 */
function findFile(itemIndex, property) {
  const files = itemAt(itemIndex)?.binary ?? {};
  const file = typeof property === 'string' ? files[property] : property;
  if (file === undefined) {
    const known = Object.keys(files).join(', ') || 'none';
    throw new Error(`Input item ${itemIndex} has no binary property "${property}". It has: ${known}.`);
  }
  return file;
}

export const fileHelpers = {
  assertBinaryData: async (/** @type {number} */ itemIndex, property = 'data') => findFile(itemIndex, property),

  getBinaryDataBuffer: async (/** @type {number} */ itemIndex, property = 'data') =>
    toBuffer(findFile(itemIndex, property).data, 'base64'),

  /**
   * @param {unknown} content
   * @param {string} [path]
   * @param {string} [mimeType]
   */
  async prepareBinaryData(content, path, mimeType) {
    const data = toBuffer(content).toString('base64');
    return receiveFile(ask('makeFile', data, String(path ?? ''), String(mimeType ?? '')));
  },

  /**
   * @param {BinaryFile} file
   * @param {unknown} content
   */
  async setBinaryDataBuffer(file, content) {
    file.data = toBuffer(content).toString('base64');
    return file;
  },

  binaryToBuffer: async (/** @type {unknown} */ content) => toBuffer(content),

  binaryToString: async (/** @type {unknown} */ content, encoding = 'utf8') => toBuffer(content).toString(encoding),
};
