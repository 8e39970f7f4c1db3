// No URL can have these as a segment, not even encoded.
const dots = /^\.\.?$/;

/** Wakeline's own delivery queues are channels too, but have no page. */
export function isInternal(channel: string): boolean {
  return channel.startsWith('wakeline:');
}

/** Whether the API's routes can name it. Plain SQL can make channels that they cannot. */
export function hasRoute(channel: string): boolean {
  return !dots.test(channel) && !/\/|%2f/i.test(channel) && !isInternal(channel);
}

export function channelHref(name: string): string {
  return `/channels/${dots.test(name) ? `,${name}` : encodeURIComponent(name)}`;
}

export function commandHref(channel: string, id: string): string {
  return `${channelHref(channel)}/commands/${id}`;
}

/** Reads the name from the address as the browser has it. The router's own has been half decoded. */
export function channelIn(pathname: string): string {
  const segment = /\/channels\/([^/]*)/i.exec(pathname)?.[1] ?? '';
  try {
    return decodeURIComponent(segment.replace(/^,(?=\.\.?$)/, ''));
  } catch {
    return segment;
  }
}
