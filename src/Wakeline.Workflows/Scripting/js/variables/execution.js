import { call } from '../call.js';
import { ExpressionError } from '../errors.js';
import { ask } from '../host.js';
import { toJson } from '../json.js';

const MAX_CUSTOM_KEYS = 10;
const MAX_CUSTOM_KEY_LENGTH = 50;
const MAX_CUSTOM_VALUE_LENGTH = 512;

const customData = Object.freeze({
  /** @param {string} key */
  get: (key) => ask('customData')[String(key).slice(0, MAX_CUSTOM_KEY_LENGTH)],
  getAll: () => ask('customData'),
  set: setCustomData,
  /** @param {Record<string, unknown>} values */
  setAll: (values) => Object.entries(values).forEach(([key, value]) => setCustomData(key, value)),
});

/**
 * @param {unknown} key
 * @param {unknown} value
 */
function setCustomData(key, value) {
  if (typeof key !== 'string' || !/^\w+$/.test(key)) {
    throw new ExpressionError(`The custom data key "${key}" may have only letters, digits and underscores.`);
  }
  if (!['string', 'number', 'bigint'].includes(typeof value)) {
    throw new ExpressionError(`The custom data for "${key}" must be text or a number.`);
  }
  const name = key.slice(0, MAX_CUSTOM_KEY_LENGTH);
  const known = ask('customData');
  if (Object.hasOwn(known, name) || Object.keys(known).length < MAX_CUSTOM_KEYS) {
    ask('setCustomData', name, String(value).slice(0, MAX_CUSTOM_VALUE_LENGTH));
  }
}

/** @returns {Map<boolean, {data: object, before: string}>} */
function openedStaticData() {
  return call.once('static', () => new Map());
}

/** @param {unknown} kind */
export function getStaticData(kind) {
  if (kind !== 'global' && kind !== 'node') {
    throw new ExpressionError(`Static data is either 'global' or 'node', not "${kind}".`);
  }
  const opened = openedStaticData();
  const global = kind === 'global';
  if (!opened.has(global)) {
    const data = ask('staticData', global);
    opened.set(global, { data, before: toJson(data) });
  }
  return opened.get(global)?.data;
}

/** Hands the static data that the call has changed back to the engine. */
export function saveStaticData() {
  for (const [global, { data, before }] of openedStaticData()) {
    if (toJson(data) !== before) {
      ask('setStaticData', global, data);
    }
  }
}

const run = () => call.recall('run');
const node = () => call.recall('node', run().nodeName);
const resumeUrl = () => ask('resumeUrl') ?? undefined;

export const executionVariables = {
  $execution: () => ({
    id: ask('executionId'),
    mode: run().mode === 'manual' ? 'test' : 'production',
    get resumeUrl() {
      return resumeUrl();
    },
    get resumeFormUrl() {
      return ask('resumeFormUrl') ?? undefined;
    },
    customData,
  }),
  $executionId: () => ask('executionId'),
  $resumeWebhookUrl: resumeUrl,
  $mode: () => run().mode,
  $workflow: () => run().workflow,
  $prevNode: () => run().source ?? {},
  $runIndex: () => run().runIndex,
  $thisRunIndex: () => run().runIndex,
  $nodeId: () => node().id ?? undefined,
  $nodeVersion: () => node().version,
  $vars: () => call.recall('variables'),
  $env: () => call.recall('environment'),
  $getWorkflowStaticData: () => getStaticData,
};
