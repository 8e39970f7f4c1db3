import { load } from 'cheerio';
import { compile } from 'html-to-text';

/**
 * @typedef {object} Rule What to take from a page.
 * @property {string} key
 * @property {string} selector
 * @property {'attribute' | 'html' | 'text' | 'value'} part
 * @property {string} attribute
 * @property {string[]} skipped The selectors of what is left out of laid-out text.
 * @property {boolean} all Whether each match gives a value of its own.
 *
 * @typedef {object} Request
 * @property {string[]} pages
 * @property {Rule[]} rules
 * @property {'LaidOut' | 'Raw' | 'RawUnlessEmpty'} textStyle
 * @property {boolean} trim
 * @property {boolean} cleanUp
 *
 * @typedef {ReturnType<import('cheerio').CheerioAPI>} Matches
 */

/** Compiling costs more than converting a small page does. */
const layOutAll = compile();

/**
 * An object for each page, with a field for each rule.
 * @param {Request} request
 */
export default function extract(request) {
  const fields = request.rules.map((rule) => ({ rule, read: readerFor(rule, request.textStyle) }));
  return request.pages.map((page) => {
    const $ = load(page);
    return Object.fromEntries(fields.map(({ rule, read }) => {
      const matches = select($, rule);
      const value = rule.all
        ? matches.toArray().map((match) => tidy(read($(match)), request))
        : tidy(read(matches), request);
      return [rule.key, value];
    }));
  });
}

/**
 * @param {import('cheerio').CheerioAPI} $
 * @param {Rule} rule
 */
function select($, { key, selector }) {
  try {
    return $(selector);
  } catch (cause) {
    const reason = /** @type {Error} */ (cause).message;
    throw new Error(`The selector "${selector}" for "${key}" is not valid CSS (${reason}). Correct it.`, { cause });
  }
}

/**
 * @param {Rule} rule
 * @param {Request['textStyle']} textStyle
 * @returns {(matches: Matches) => unknown}
 */
function readerFor({ part, attribute, skipped }, textStyle) {
  switch (part) {
    case 'attribute':
      return (matches) => matches.attr(attribute);
    case 'html':
      return (matches) => matches.html() || undefined;
    case 'value':
      return (matches) => matches.val()?.toString();
    default:
      return textReader(textStyle, skipped);
  }
}

/**
 * @param {Request['textStyle']} style
 * @param {string[]} skipped
 * @returns {(matches: Matches) => string | undefined}
 */
function textReader(style, skipped) {
  if (style !== 'LaidOut') {
    return (matches) => matches.text() || (style === 'Raw' ? '' : undefined);
  }
  const selectors = skipped.map((selector) => ({ selector, format: 'skip' }));
  const layOut = selectors.length > 0 ? compile({ selectors }) : layOutAll;
  return (matches) => layOut(matches.html() ?? '');
}

/**
 * @param {unknown} value
 * @param {Request} request
 */
function tidy(value, { trim, cleanUp }) {
  if (typeof value !== 'string') {
    return value;
  }
  if (cleanUp) {
    return value.trim().replace(/[\r\n]/g, '').replace(/\s+/g, ' ');
  }
  return trim ? value.trim() : value;
}
