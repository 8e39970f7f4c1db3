import DOMPurify from 'dompurify';

/** A script or style sheet: its text, or where it is. */
export interface Part {
  text: string;
  address: string | null;
  isModule?: boolean;
}

// Nothing here sends a form, embeds a page, takes the focus by itself, or rises above the page as a popover does.
const allowed = {
  ALLOWED_TAGS: (
    'a abbr b blockquote br button canvas caption code datalist dd details div dl dt em fieldset figcaption figure ' +
    'footer h1 h2 h3 h4 h5 h6 header hr i img input kbd label legend li mark meter ol optgroup option output p pre ' +
    'progress s section select small span strong sub summary sup table tbody td textarea tfoot th thead tr u ul'
  ).split(' '),
  ALLOWED_ATTR: (
    'alt checked class cols colspan dir disabled for height hidden href id label lang list max maxlength min ' +
    'minlength multiple name open pattern placeholder readonly required role rows rowspan scope selected size src ' +
    'step title type value width'
  ).split(' '),
  // Ids and names cannot shadow the page's globals from inside a shadow root, and "name" is a usual one.
  SANITIZE_DOM: false,
  FORCE_BODY: true,
  RETURN_DOM_FRAGMENT: true as const,
};

/** Parts markup into what may be shown, which is in a document that loads nothing, and its scripts and styles. */
export function sanitise(markup: string): { content: DocumentFragment; scripts: Part[]; styles: Part[] } {
  const [scripts, styles]: [Part[], Part[]] = [[], []];
  DOMPurify.addHook('uponSanitizeElement', (node, { tagName }) => {
    const element = node as Element;
    const [text, type] = [node.textContent ?? '', tagName === 'script' ? (element.getAttribute('type') ?? '') : null];
    if (type === 'text/css') {
      styles.push({ text, address: null });
    } else if (type !== null && /^(|module|(text|application)\/javascript)$/i.test(type)) {
      scripts.push({ text, address: element.getAttribute('src'), isModule: type === 'module' });
    } else if (tagName === 'link' && /\bstylesheet\b/i.test(element.getAttribute('rel') ?? '')) {
      styles.push({ text: '', address: element.getAttribute('href') });
    }
  });
  try {
    const content = DOMPurify.sanitize(withOtherNames(markup), allowed) ?? new DocumentFragment();
    confine(content);
    return { content, scripts, styles };
  } finally {
    DOMPurify.removeHook('uponSanitizeElement');
  }
}

/** The page's policy objects to inline styles and handlers as soon as they are parsed, so they get other names. */
function withOtherNames(markup: string): string {
  const part = /<script\b.*?<\/script|<style\b[^>]*>(.*?)<\/style|<[a-z](?:"[^"]*"|'[^']*'|[^<>"'])*>/gis;
  const rename = (whole: string, name?: string) => (name ? `${/^on/i.test(name) ? 'void' : 'data'}-${name}` : whole);
  return markup.replace(part, (whole, css?: string) => {
    if (css !== undefined) {
      return `<script type="text/css">${css}</script`;
    }

    return /^<script\b/i.test(whole) ? whole : whole.replace(/"[^"]*"|'[^']*'|(?<=\s)(style|on\w+)(?=\s*=)/gi, rename);
  });
}

function confine(content: DocumentFragment): void {
  content.querySelectorAll('input[type=file i], input[type=image i]').forEach((input) => input.remove());
  content.querySelectorAll('[src]:not(img)').forEach((element) => element.removeAttribute('src'));
  for (const link of content.querySelectorAll('a')) {
    const isElsewhere = /^https?:\/\//i.test(link.getAttribute('href') ?? '') && link.origin !== location.origin;
    Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
    if (!isElsewhere) {
      link.removeAttribute('href');
    }
  }
}
