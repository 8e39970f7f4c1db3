/* global crypto, document, fetch, FormData, location, setInterval */

const LOOK_EVERY_MS = 5000;

/** @type {(selector: string) => any} */
const one = (selector) => document.querySelector(selector);

/** @type {{authorization: string | null, history: string}} */
const setup = JSON.parse(one('#setup').textContent);
const [form, input, messages, notice] = ['form', 'textarea', '#messages', '#status'].map(one);
const sessionId = chooseSession();

// Counts the messages that were sent, so that a history that was asked for before the latest is not shown.
let sent = 0;
let isBusy = false;

/** @type {string | null} */
let lastHistory = '[]';

/** A sandboxed page has no storage, so a conversation that can be loaded again is named in the address. */
function chooseSession() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const fresh = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (setup.history === 'notSupported') {
    return fresh;
  }
  if (location.hash === '') {
    location.replace(`#${fresh}`);
    return fresh;
  }
  return location.hash.slice(1);
}

/**
 * @param {'user' | 'bot' | 'error'} kind
 * @param {string} text
 */
function show(kind, text) {
  const message = Object.assign(document.createElement('p'), { className: `message ${kind}`, textContent: text });
  messages.append(message);
  message.scrollIntoView({ block: 'nearest' });
}

/**
 * @param {Record<string, string>} fields
 * @param {File[]} files
 * @returns {Promise<any>} The answer as JSON, or else as text.
 */
async function post(fields, files = []) {
  const parts = new FormData();
  Object.entries({ ...fields, sessionId }).forEach(([name, value]) => parts.append(name, value));
  files.forEach((file) => parts.append('files', file));
  const response = await fetch(location.pathname, {
    method: 'POST',
    headers: {
      ...(setup.authorization && { authorization: setup.authorization }),
      ...(files.length === 0 && { 'content-type': 'application/json' }),
    },
    body: files.length === 0 ? JSON.stringify({ ...fields, sessionId }) : parts,
  });
  const answer = parse(await response.text());
  if (!response.ok) {
    throw new Error(answer?.message ?? answer?.detail ?? `The server answered with ${response.status}.`);
  }
  return answer;
}

/** @param {string} text */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** @param {any} answer */
function wording(answer) {
  const said = answer?.output ?? answer?.text ?? answer?.message ?? answer;
  return typeof said === 'string' ? said : JSON.stringify(said, null, 2);
}

async function send() {
  const files = [...(one('input')?.files ?? [])];
  const chatInput = input.value.trim();
  if (isBusy || (chatInput === '' && files.length === 0)) {
    return;
  }
  [isBusy, sent, lastHistory, notice.textContent] = [true, sent + 1, null, 'Waiting for the answer…'];
  show('user', [chatInput, ...files.map((file) => file.name)].join('\n').trim());
  form.reset();
  try {
    show('bot', wording(await post({ action: 'sendMessage', chatInput }, files)));
  } catch (error) {
    show('error', /** @type {Error} */ (error).message);
    input.value ||= chatInput;
  }
  [isBusy, notice.textContent] = [false, ''];
  await lookAgain();
}

/** What a message of this page has added to the history is on the screen already, and is only noted. */
async function loadHistory() {
  const before = sent;
  const { data = [] } = await post({ action: 'loadPreviousSession' });
  if (before !== sent) {
    return;
  }
  const history = JSON.stringify(data);
  if (lastHistory !== null && history !== lastHistory) {
    messages.replaceChildren();
    for (const { id, kwargs } of data) {
      show(id?.includes('HumanMessage') ? 'user' : 'bot', wording(kwargs?.content));
    }
  }
  lastHistory = history;
}

/** Shows what an agent has said since a timer woke it. If a look fails, the next one makes up for it. */
async function lookAgain() {
  if (setup.history === 'memory' && !isBusy) {
    await loadHistory().catch(() => {});
  }
}

form.addEventListener('submit', (/** @type {Event} */ event) => {
  event.preventDefault();
  send();
});
input.addEventListener('keydown', (/** @type {KeyboardEvent} */ event) => {
  if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    send();
  }
});
one('#start').addEventListener('click', () => {
  [one('#start').hidden, form.hidden] = [true, false];
  input.focus();
});

input.focus();
setInterval(() => document.hidden || lookAgain(), LOOK_EVERY_MS);
if (setup.history !== 'notSupported') {
  loadHistory().catch((error) => show('error', error.message));
}
