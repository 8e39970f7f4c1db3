import { NodeHtmlMarkdown } from 'node-html-markdown';

/**
 * @typedef {{pattern: string, replacement: string}} Replacement Its pattern is plain text, and is replaced once.
 * @typedef {object} Options Those that are not named here have the library's own names and forms.
 * @property {{value?: Replacement}} [globalEscape]
 * @property {{value?: Replacement}} [lineStartEscape]
 * @property {{values?: Replacement[]}} [textReplace]
 * @property {string} [ignore]
 * @property {string} [blockElements]
 */

/** @param {{text: string, options: Options}} request */
export default function toMarkdown({ text, options }) {
  const settings = {
    ...options,
    globalEscape: toPair(options.globalEscape?.value),
    lineStartEscape: toPair(options.lineStartEscape?.value),
    textReplace: options.textReplace?.values?.map(toPair),
    ignore: toNames(options.ignore),
    blockElements: toNames(options.blockElements),
  };

  // A blank option means the library's default.
  return NodeHtmlMarkdown.translate(text, Object.fromEntries(Object.entries(settings).filter(([, value]) => value)));
}

/** @param {Replacement} [replacement] */
function toPair(replacement) {
  return replacement && [replacement.pattern, replacement.replacement];
}

/** @param {string} [list] */
function toNames(list) {
  return list && list.split(',').map((name) => name.trim());
}
