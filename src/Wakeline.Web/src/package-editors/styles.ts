const address = /url\((?:\s*(?:"([^"]*)"|'([^']*)'|([^)'"\s]*))\s*\))?/gi;

/**
 * A style sheet that fetches nothing: its pictures are written into it, and every other address is made void.
 * @param embed Gives a picture as a data: URL, or undefined if it is not to be had.
 */
export async function withPictures(css: string, embed: (address: string) => Promise<string | undefined>) {
  const plain = withoutEscapedLetters(css)
    .replace(/@import/gi, '@void')
    .replace(/(image-set|image|src)\(/gi, 'void(');
  const found = Array.from(plain.matchAll(address), ([, double, single, bare]) => double ?? single ?? bare);
  const pictures = await Promise.all(found.map(async (one) => (one ? embed(one) : undefined)));
  return plain.replace(address, (whole) => {
    const picture = pictures.shift();
    return picture ? `url("${picture.replace(/["\\()\s@]/g, percent)}")` : whole.endsWith(')') ? 'none' : 'void(';
  });
}

/** u\72l( is url( to a browser. */
function withoutEscapedLetters(css: string): string {
  return css.replace(/\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(.))/gis, (whole, hex?: string, character?: string) => {
    const meant = character ?? String.fromCharCode(Math.min(Number.parseInt(hex ?? '', 16), 0xffff));
    return /^[a-z-]$/i.test(meant) ? meant : whole;
  });
}

function percent(character: string): string {
  return character < '\x80'
    ? `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`
    : encodeURIComponent(character);
}
