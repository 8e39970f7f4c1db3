export const ItemsInPage = 25;

/** The index of the first item on the page that has this one. */
export function pageStartOf(index: number): number {
  return index - (index % ItemsInPage);
}
