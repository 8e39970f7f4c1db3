import { isObject } from '../json.js';
import { toBuffer } from './bytes.js';

const DEFAULT_TIMEOUT = 300_000;
const DEFAULT_REDIRECTS = 21;
const MAX_REDIRECTS = 100;

/**
 * @param {string} key
 * @param {unknown} value
 * @param {string} arrayFormat
 * @returns {string[]}
 */
function encodeField(key, value, arrayFormat) {
  if (value === undefined || value === null) {
    return [];
  }
  if (Array.isArray(value)) {
    /** @param {number} index */
    const keyAt = (index) => ({ repeat: key, indices: `${key}[${index}]` })[arrayFormat] ?? `${key}[]`;
    return arrayFormat === 'comma'
      ? encodeField(key, value.join(), arrayFormat)
      : value.flatMap((element, index) => encodeField(keyAt(index), element, arrayFormat));
  }
  if (isObject(value)) {
    return typeof value.toJSON === 'function'
      ? encodeField(key, value.toJSON(), arrayFormat)
      : Object.entries(value).flatMap(([name, field]) => encodeField(`${key}[${name}]`, field, arrayFormat));
  }
  return [`${encodeURIComponent(key)}=${encodeURIComponent(String(value))}`];
}

/** @param {object} fields */
function encodeForm(fields, arrayFormat = 'brackets') {
  return Object.entries(fields).flatMap(([key, value]) => encodeField(key, value, arrayFormat)).join('&');
}

/** @param {any} options */
function makeUrl({ url, baseURL, qs, arrayFormat }) {
  const address = String(url ?? '').replace(/#.*/, '');
  const full = baseURL && !/^\w+:\/\//.test(address)
    ? `${String(baseURL).replace(/\/$/, '')}/${address.replace(/^\//, '')}`
    : address;
  const query = encodeForm(qs ?? {}, arrayFormat);
  return query === '' ? full : full + (full.includes('?') ? '&' : '?') + query;
}

/**
 * Encodes a body, and sets the content type if the headers have none.
 * @param {any} body
 * @param {Record<string, string>} headers
 */
function makeBody(body, headers) {
  if (body === undefined || body === null || body === '') {
    return {};
  }
  if (ArrayBuffer.isView(body) || body instanceof ArrayBuffer) {
    headers['content-type'] ??= 'application/octet-stream';
    return { base64: toBuffer(body).toString('base64') };
  }
  if (typeof body === 'string' || body[Symbol.toStringTag] === 'URLSearchParams') {
    headers['content-type'] ??= 'application/x-www-form-urlencoded';
    return { text: String(body) };
  }
  headers['content-type'] ??= 'application/json';
  return { text: headers['content-type'].includes('x-www-form-urlencoded') ? encodeForm(body) : JSON.stringify(body) };
}

/**
 * Turns the options of helpers.httpRequest into what ScriptHttp.cs sends.
 * @param {any} options
 */
export function toRequest(options) {
  for (const name of ['proxy', 'formData', 'skipSslCertificateValidation']) {
    if (options[name]) {
      throw new Error(`The request option "${name}" is not implemented in code. Use an HTTP Request node.`);
    }
  }

  const given = Object.entries(options.headers ?? {}).filter(([, value]) => value !== undefined && value !== null);
  const headers = Object.fromEntries(given.map(([name, value]) => [name.toLowerCase(), String(value)]));
  // Headers that were copied from a browser would ask for compression, and give a length that may be wrong.
  delete headers['accept-encoding'];
  delete headers['content-length'];
  headers.accept ??= options.json ? 'application/json' : 'application/json, text/plain, */*';
  headers['user-agent'] ??= 'Wakeline';
  if (options.auth) {
    const { username = '', password = '' } = options.auth;
    headers.authorization = `Basic ${toBuffer(`${username}:${password}`).toString('base64')}`;
  }

  const method = String(options.method ?? 'GET').toUpperCase();
  const isEmptyObject = isObject(options.body) && options.body.constructor === Object
    && Object.keys(options.body).length === 0;
  const redirects = Math.min(options.maxRedirects ?? DEFAULT_REDIRECTS, MAX_REDIRECTS) | 0;
  return {
    ...makeBody(isEmptyObject ? undefined : options.body, headers),
    method,
    headers,
    url: makeUrl(options),
    timeout: options.timeout > 0 ? Math.ceil(Math.min(options.timeout, DEFAULT_TIMEOUT)) : DEFAULT_TIMEOUT,
    maxRedirects: options.disableFollowRedirect ? 0 : redirects,
    wantsBytes: ['arraybuffer', 'blob', 'stream'].includes(options.encoding),
  };
}

/**
 * Turns the options of the older helpers.request into those of helpers.httpRequest.
 * @param {any} options
 */
export function fromLegacyOptions(options) {
  const { auth, form, json, headers } = options;
  return {
    ...options,
    url: options.uri ?? options.url,
    baseURL: options.baseURL ?? options.baseUrl,
    body: form ?? options.body,
    headers: form ? { ...headers, 'content-type': 'application/x-www-form-urlencoded' } : headers,
    auth: auth && { username: auth.user ?? auth.username, password: auth.pass ?? auth.password },
    arrayFormat: options.useQuerystring ? 'repeat' : options.qsStringifyOptions?.arrayFormat ?? 'indices',
    encoding: options.encoding === null ? 'arraybuffer' : json ? 'json' : 'text',
    disableFollowRedirect: options.followRedirect === false,
    ignoreHttpStatusErrors: options.simple === false,
    returnFullResponse: options.resolveWithFullResponse,
    skipSslCertificateValidation: options.rejectUnauthorized === false,
  };
}
