import atob from 'core-js-pure/stable/atob.js';
import btoa from 'core-js-pure/stable/btoa.js';
import structuredClone from 'core-js-pure/stable/structured-clone.js';
import URLSearchParams from 'core-js-pure/stable/url-search-params/index.js';
import URL from 'core-js-pure/stable/url/index.js';

export { atob, btoa, structuredClone, URL, URLSearchParams };

/** What scripts can reach, and so could change. */
export const exposed = [URL, URLSearchParams];
