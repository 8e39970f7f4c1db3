/** Where an address leads, if that is a file in the editor's own folder. The key is sent to nothing else. */
export function fileAt(address: string, base: URL, page: URL): URL | undefined {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  const isInside = url?.href.startsWith(new URL('.', page).href) && !/%2f|%5c/i.test(url.pathname);
  return url && isInside ? new URL(url.pathname, page) : undefined;
}
