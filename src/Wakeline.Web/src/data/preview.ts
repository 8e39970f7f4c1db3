/** The start of a value, on one line, for a table's cell. */
export function previewOf(value: unknown, length = 200): string {
  const text = typeof value === 'string' || value === undefined ? (value ?? '') : JSON.stringify(value);
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}
