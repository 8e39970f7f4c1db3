import { isSameJson, withField, type JsonObject } from '../api/json';
import type { WorkflowNode } from '../graph/workflow';
import type { Property } from '../parameters/description';
import { fieldOf, isNumber, numberOrText, textOf } from '../parameters/values';
import type { useTexts } from './texts';

const defaults = {
  onError: 'stopWorkflow',
  retryOnFail: false,
  maxTries: 3,
  waitBetweenTries: 1000,
  alwaysOutputData: false,
  executeOnce: false,
  disabled: false,
  notes: '',
};

type Setting = keyof typeof defaults;

const names = Object.keys(defaults) as Setting[];

/** What any node can be told beside its parameters, described as they are. */
export function settingProperties(t: ReturnType<typeof useTexts>): Property[] {
  const displayOptions = { show: { retryOnFail: [true] } };
  const handlings = ['stopWorkflow', 'continueRegularOutput', 'continueErrorOutput'] as const;
  const special: Partial<Record<Setting, Partial<Property>>> = {
    onError: { type: 'options', options: handlings.map((value) => ({ value, name: t(`onError.${value}`) })) },
    maxTries: { displayOptions, typeOptions: { minValue: 2, maxValue: 5 } },
    waitBetweenTries: { displayOptions, typeOptions: { minValue: 0, maxValue: 5000 } },
    alwaysOutputData: { description: t('hint.alwaysOutputData') },
    executeOnce: { description: t('hint.executeOnce') },
    disabled: { description: t('hint.disabled') },
    notes: { typeOptions: { rows: 4 } },
  };
  return names.map((name) => {
    const fallback = defaults[name];
    return { name, displayName: t(`setting.${name}`), type: typeof fallback, default: fallback, ...special[name] };
  });
}

export function settingsOf(node: WorkflowNode): JsonObject {
  const fields = node as unknown as JsonObject;
  const settings: JsonObject = Object.fromEntries(names.map((name) => [name, fieldOf(fields, name) ?? defaults[name]]));
  const goesOn = fields['continueOnFail'] === true && (node.onError ?? defaults.onError) === defaults.onError;
  return goesOn ? { ...settings, onError: 'continueRegularOutput' } : settings;
}

/** Only what has changed is written, and a default is left out. Old files say continueOnFail, which then goes. */
export function withSettings(node: WorkflowNode, settings: JsonObject): WorkflowNode {
  const before = settingsOf(node);
  const changed = names.filter((name) => !isSameJson(before[name], settings[name]));
  const fields = node as unknown as JsonObject;
  return changed.reduce(
    (all, name) => withField(all, name, settings[name] === defaults[name] ? undefined : settings[name]),
    changed.includes('onError') ? withField(fields, 'continueOnFail', undefined) : fields,
  ) as unknown as WorkflowNode;
}

/** With text for one of these numbers, the server could not read the workflow at all. */
export function hasWrongSettings(node: WorkflowNode): boolean {
  const { maxTries, waitBetweenTries } = settingsOf(node);
  return [maxTries, waitBetweenTries].some((value) => value !== '' && !isNumber(numberOrText(textOf(value))));
}
