import { call } from '../call.js';
import { ask } from '../host.js';
import { toBuffer } from './bytes.js';
import { fromLegacyOptions, toRequest } from './http-options.js';

/**
 * @typedef {object} Answer
 * @property {number} id
 * @property {string} [failure] Why there is no response.
 * @property {number} statusCode
 * @property {string} statusMessage
 * @property {object} headers
 * @property {string} body Text, or base64 if bytes were asked for.
 */

const MAX_IN_FLIGHT = 32;

function traffic() {
  return call.once('traffic', () => ({
    lastId: 0,
    /** @type {Map<number, (answer: Answer) => void>} */
    inFlight: new Map(),
    /** @type {(() => void)[]} */
    waiting: [],
  }));
}

/**
 * @param {object} request
 * @returns {Promise<Answer>}
 */
function send(request) {
  const state = traffic();
  return new Promise((resolve) => {
    const start = () => {
      const id = ++state.lastId;
      ask('request', { ...request, id });
      state.inFlight.set(id, resolve);
    };
    if (state.inFlight.size < MAX_IN_FLIGHT) {
      start();
    } else {
      state.waiting.push(start);
    }
  });
}

/** @param {Answer} answer */
export function respond(answer) {
  const { inFlight, waiting } = traffic();
  inFlight.get(answer.id)?.(answer);
  inFlight.delete(answer.id);
  waiting.shift()?.();
}

/** @param {string} text */
function parseIfJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** @param {any} options */
async function httpRequest(options) {
  const request = toRequest(options);
  const { failure, statusCode, statusMessage, headers, body: raw } = await send(request);
  if (failure !== undefined) {
    throw new Error(failure);
  }

  const body = request.wantsBytes ? toBuffer(raw, 'base64') : options.encoding === 'text' ? raw : parseIfJson(raw);
  if (statusCode >= 300 && !options.ignoreHttpStatusErrors) {
    throw Object.assign(new Error(`The server answered with status code ${statusCode}.`), {
      status: statusCode,
      statusCode,
      response: { status: statusCode, statusText: statusMessage, headers, data: body, body },
    });
  }
  return options.returnFullResponse ? { body, headers, statusCode, statusMessage } : body;
}

/** @param {string} name */
const needsCredentials = (name) => async () => {
  throw new Error(`helpers.${name}() is not available, because code has no credentials. Use an HTTP Request node.`);
};

export const httpHelpers = {
  httpRequest,
  request: (/** @type {any} */ first, /** @type {any} */ options) =>
    httpRequest(fromLegacyOptions(typeof first === 'string' ? { ...options, uri: first } : first)),
  httpRequestWithAuthentication: needsCredentials('httpRequestWithAuthentication'),
  requestWithAuthentication: needsCredentials('requestWithAuthentication'),
};
