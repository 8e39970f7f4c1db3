/**
 * What each mark is replaced by, in order. This is no parser: the results follow n8n's, which for instance leaves
 * the stars around a single letter.
 * @type {[name: string, pattern: RegExp, replacement: string][]}
 */
const RULES = [
  ['a rule on the first line', /^-{3,}\s*$/, ''],
  ['list markers', /^([ \t]*)(?:[-*+]|\d\.)\s+/gm, '$1'],
  ['heading underlines', /\n==+/g, '\n'],
  ['fences', /```.*\n/g, ''],
  ['strike-through', /~~/g, ''],
  ['HTML tags', /<[^<>]*>/g, ''],
  ['footnotes', /\[\^[^\]\n]+\](?:: .*)?/g, ''],
  ['link definitions', /\n\[[^\]\n]+\]: .*/g, ''],
  ['images', /!\[[^\]\n]*\][[(][^\])\n]*[\])]/g, ''],
  ['links', /\[([^\]\n]*)\][[(][^\])\n]*[\])]/g, '$1'],
  ['quotes', />/g, ''],
  ['headings', /^#{1,6}\s*([^#]*)#{0,6}/gm, '$1'],
  ['emphasis', /([*_]{1,3})(\S.*?\S)\1/g, '$2'],
  ['code', /`(.+?)`/g, '$1'],
  ['spare blank lines', /\n{3,}/g, '\n\n'],
];

/** @param {string} markdown */
export function removeMarkdown(markdown) {
  return RULES.reduce((text, [, pattern, replacement]) => text.replace(pattern, replacement), markdown);
}
