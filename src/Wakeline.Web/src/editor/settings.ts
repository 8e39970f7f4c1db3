import { isSameJson, withField, type Json } from '../api/json';
import type { Draft } from './draft/draft';

/** For each setting that the dialog shows, the values that say no more than leaving it out does. */
const silent = {
  timezone: ['DEFAULT'],
  executionOrder: ['v0'],
  executionTimeout: ['DEFAULT', '-1', '0'],
  errorWorkflow: ['DEFAULT'],
  saveDataSuccessExecution: ['DEFAULT', 'all'],
  saveDataErrorExecution: ['DEFAULT', 'all'],
  saveManualExecutions: ['DEFAULT', 'true'],
  callerPolicy: ['DEFAULT', 'any', 'workflowsFromSameOwner'],
  callerIds: [] as string[],
};

type Setting = keyof typeof silent;

/** What the dialog's fields hold. Empty is the default. */
export type SettingsForm = Record<Setting | 'name' | 'description' | 'tags', string>;

const settingNames = Object.keys(silent) as Setting[];

export function formOf({ name, description, tags, settings = {} }: Draft): SettingsForm {
  const texts = settingNames.map((setting) => {
    const value = settings[setting] ?? '';
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return [setting, silent[setting].includes(text) ? '' : text];
  });
  const own = { name, description: description ?? '', tags: tags.map((tag) => tag.name).join(', ') };
  return { ...(Object.fromEntries(texts) as Record<Setting, string>), ...own };
}

/** Only what the user has changed is written, so the rest stays as its file had it. */
export function withForm(draft: Draft, form: SettingsForm): Draft {
  const before = formOf(draft);
  if (isSameJson(form, before)) {
    return draft;
  }

  const settings = settingNames
    .filter((name) => form[name] !== before[name])
    .reduce((all, name) => withField(all, name, valueOf(name, form[name].trim())), draft.settings ?? {});
  const tagNames = new Set(
    form.tags
      .split(',')
      .map((tag) => tag.trim())
      .filter(Boolean),
  );
  const changed = {
    ...draft,
    name: form.name === before.name ? draft.name : form.name.trim(),
    tags: form.tags === before.tags ? draft.tags : [...tagNames].map((name) => ({ name })),
    settings,
  };
  return form.description === before.description
    ? changed
    : withField(changed, 'description', form.description || undefined);
}

function valueOf(name: Setting, text: string): Json | undefined {
  if (text === '') {
    return undefined;
  }

  return name === 'executionTimeout' ? Number(text) : name === 'saveManualExecutions' ? text !== 'false' : text;
}
