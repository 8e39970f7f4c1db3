import { ask, library } from '../host.js';
import { toBuffer } from './bytes.js';

const MAX_RANDOM_BYTES = 16 * 1024 * 1024;
const RANDOM_INT_RANGE = 2 ** 48;

const NOT_IMPLEMENTED = [
  'createCipheriv', 'createDecipheriv', 'createECDH', 'createPrivateKey', 'createPublicKey', 'createSecretKey',
  'createSign', 'createVerify', 'generateKeyPairSync', 'privateDecrypt', 'publicEncrypt', 'scryptSync', 'sign',
  'verify',
];

/** @param {unknown} name */
function findAlgorithm(name) {
  const { algorithms } = library('hashes');
  const algorithm = algorithms.get(String(name).toLowerCase().replace(/^rsa-/, '').replace(/^sha-/, 'sha'));
  if (algorithm === undefined) {
    throw new Error(`"${name}" is not a known hash. Use ${[...algorithms.keys()].join(', ')}.`);
  }
  return algorithm;
}

/** @param {{update(bytes: Uint8Array): unknown, digest(): Uint8Array}} state */
function makeDigester(state) {
  return {
    /**
     * @param {unknown} data
     * @param {string} [encoding]
     */
    update(data, encoding) {
      state.update(toBuffer(data, encoding));
      return this;
    },
    /** @param {string} [encoding] */
    digest(encoding) {
      const bytes = toBuffer(state.digest());
      return encoding === undefined || encoding === 'buffer' ? bytes : bytes.toString(encoding);
    },
  };
}

/** @param {unknown} algorithm */
export const createHash = (algorithm) => makeDigester(findAlgorithm(algorithm).create());

/** @param {number} size */
function randomBytes(size) {
  if (!Number.isInteger(size) || size < 0 || size > MAX_RANDOM_BYTES) {
    throw new RangeError(`The number of random bytes must be from 0 to ${MAX_RANDOM_BYTES}, not ${size}.`);
  }
  return toBuffer(ask('randomBytes', size), 'base64');
}

/** @param {number[]} bounds The end, or the start and the end. The end itself is never chosen. */
function randomInt(...bounds) {
  const [start, end] = bounds.length === 1 ? [0, bounds[0]] : bounds;
  const range = end - start;
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end) || range <= 0 || range > RANDOM_INT_RANGE) {
    throw new RangeError('randomInt() needs whole numbers, with the end above the start by at most 2^48.');
  }
  // Draws beyond the last whole multiple of the range would favour the low results.
  const limit = RANDOM_INT_RANGE - (RANDOM_INT_RANGE % range);
  let drawn;
  do {
    drawn = randomBytes(6).readUIntBE(0, 6);
  } while (drawn >= limit);
  return start + (drawn % range);
}

function randomUUID() {
  const bytes = randomBytes(16);
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** @param {ArrayBufferView} target */
function fillRandomly(target) {
  toBuffer(target).set(randomBytes(target.byteLength));
  return target;
}

/** @param {[unknown, unknown]} pair */
function timingSafeEqual(...pair) {
  const [left, right] = pair.map((value) => toBuffer(value));
  if (left.length !== right.length) {
    throw new RangeError('timingSafeEqual() needs two buffers of the same length.');
  }
  return left.reduce((difference, byte, index) => difference | (byte ^ right[index]), 0) === 0;
}

/**
 * @param {unknown} password
 * @param {unknown} salt
 * @param {number} iterations
 * @param {number} length
 * @param {unknown} algorithm
 */
function pbkdf2Sync(password, salt, iterations, length, algorithm) {
  const options = { c: iterations, dkLen: length };
  return toBuffer(library('hashes').pbkdf2(findAlgorithm(algorithm), toBuffer(password), toBuffer(salt), options));
}

/** @param {string} name */
const refuse = (name) => () => {
  throw new Error(`crypto.${name}() is not implemented: only hashes, HMACs and random values are.`);
};

/** What require('crypto') gives. */
export function makeCrypto() {
  return {
    ...Object.fromEntries(NOT_IMPLEMENTED.map((name) => [name, refuse(name)])),
    createHash,
    createHmac: (/** @type {unknown} */ algorithm, /** @type {unknown} */ key) =>
      makeDigester(library('hashes').hmac.create(findAlgorithm(algorithm), toBuffer(key))),
    hash: (/** @type {unknown} */ algorithm, /** @type {unknown} */ data, encoding = 'hex') =>
      createHash(algorithm).update(data).digest(encoding),
    getHashes: () => [...library('hashes').algorithms.keys()],
    getRandomValues: fillRandomly,
    pbkdf2Sync,
    randomBytes,
    randomFillSync: fillRandomly,
    randomInt,
    randomUUID,
    timingSafeEqual,
  };
}
