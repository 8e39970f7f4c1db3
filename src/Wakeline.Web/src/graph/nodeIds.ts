/**
 * A node's id on the canvas. The library puts ids into CSS selectors as they are, so a name such as
 * When clicking "Test workflow" would make it throw.
 */
export function nodeIdOf(name: string): string {
  return name.replace(/["\\%\p{Cc}]/gu, encodeURIComponent);
}

export function nodeNameOf(id: string): string {
  return decodeURIComponent(id);
}
