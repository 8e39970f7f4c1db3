// Loose on purpose: these accept what n8n accepts, so that a workflow takes the same branch here.
const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;
const HOST = String.raw`(?:[\w-]+\.)+(?:xn--[a-z\d-]+|[a-z]{2,})|localhost|${IPV4}`;
const AFTER_HOST = String.raw`(?::\d+)?(?:[/?#]\S*)?`;
const SCHEME = '(?:https?|ftp):';
const URL = String.raw`${SCHEME}//(?:${HOST})\S*`;
const MAILBOX_CHARACTER = String.raw`[^\s<>()[\]\\,;:@".]`;

// The lookbehind keeps a long word without an "@" from being scanned again from each of its letters.
const MAILBOX = String.raw`(?<!${MAILBOX_CHARACTER})${MAILBOX_CHARACTER}+(?:\.${MAILBOX_CHARACTER}+)*|"[^"\n]+"`;
const EMAIL = new RegExp(String.raw`(?:${MAILBOX})@(\[${IPV4}\]|(?:[a-z\d-]+\.)+[a-z]{2,})`, 'i');
const ANY_URL = new RegExp(URL, 'i');
const WHOLE_URL = new RegExp(`^${URL}$`, 'i');
const WHOLE_DOMAIN = new RegExp(`^(?:${HOST})${AFTER_HOST}$`, 'i');
const DOMAIN_OF_URL = new RegExp(String.raw`^(?:${SCHEME})?(?://)?(?:[^\s/@]+@)?(${HOST})${AFTER_HOST}$`, 'i');
const PATH_OF_URL = /^[a-z][a-z\d+.-]*:\/\/[^/?#]+([^?#]*)/i;

/** @param {string} text */
const isEmail = (text) => !text.includes(' ') && EMAIL.test(text);

/** @type {Methods<string>} */
export const addressMethods = {
  extractDomain: (text) => (DOMAIN_OF_URL.exec(text) ?? (isEmail(text) ? EMAIL.exec(text) : null))?.[1],
  extractEmail: (text) => EMAIL.exec(text)?.[0],
  extractUrl: (text) => ANY_URL.exec(text)?.[0],
  extractUrlPath(text) {
    const path = PATH_OF_URL.exec(text)?.[1];
    return path === '' ? '/' : path;
  },
  isDomain: (text) => WHOLE_DOMAIN.test(text),
  isEmail,
  isUrl: (text) => WHOLE_URL.test(text),
};
