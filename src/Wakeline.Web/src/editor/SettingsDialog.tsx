import { useState } from 'react';
import type { Page } from '../api/client';
import { useRead } from '../api/queries';
import { CheckField, SelectField, TextArea, TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { SuggestField } from '../ui/SuggestField';
import { useSettled } from '../ui/useFilter';
import type { WorkflowSummary } from '../workflows/stored';
import { useEditorSession } from './session';
import { formOf, withForm, type SettingsForm } from './settings';
import { useTexts } from './texts';

const keeping = [
  ['saveDataSuccessExecution', 'none'],
  ['saveDataErrorExecution', 'none'],
  ['saveManualExecutions', 'false'],
] as const;

export function SettingsDialog({ readOnly, onClose }: { readOnly: boolean; onClose: () => void }) {
  const t = useTexts();
  const session = useEditorSession();
  const [opened] = useState(session.state.draft);
  const [typed, setTyped] = useState<Partial<SettingsForm>>({});
  const form = { ...formOf(opened), ...typed };
  const query = { search: useSettled(form.errorWorkflow), limit: 20 };
  const others = useRead<Page<WorkflowSummary>>('workflow-summaries', { query }).data?.data ?? [];
  const bind = (name: keyof SettingsForm) => ({
    label: t(`setting.${name}`),
    value: form[name],
    disabled: readOnly,
    onChange: (value: string) => setTyped({ ...typed, [name]: value }),
  });

  async function apply() {
    session.edit((draft) => withForm(draft, { ...formOf(draft), ...typed }));
    await session.settled();
  }

  return (
    <FormDialog
      title={t('settings')}
      size="wide"
      submitLabel={t(readOnly ? 'close' : 'apply')}
      onSubmit={apply}
      onClose={onClose}
    >
      <div className="columns settings-columns">
        <TextField {...bind('name')} required pattern=".*\S.*" maxLength={255} />
        <TextField {...bind('tags')} hint={t('tagsHint')} />
      </div>
      <TextArea {...bind('description')} rows={2} />
      <div className="columns settings-columns">
        <SuggestField
          {...bind('timezone')}
          placeholder={t('serversZone')}
          suggestions={Intl.supportedValuesOf('timeZone')}
        />
        <TextField {...bind('executionTimeout')} type="number" min={1} step="any" placeholder={t('none')} />
        <SelectField
          {...bind('executionOrder')}
          options={[
            { value: 'v1', label: t('order.v1') },
            { value: '', label: t('order.v0') },
          ]}
        />
        <SuggestField
          {...bind('errorWorkflow')}
          hint={others.find(({ id }) => id === form.errorWorkflow)?.name ?? t('errorWorkflowHint')}
          suggestions={others.map(({ id }) => id)}
          labelOf={(id) => others.find((other) => other.id === id)?.name}
        />
        <SelectField
          {...bind('callerPolicy')}
          options={[
            { value: '', label: t('callers.any') },
            { value: 'workflowsFromAList', label: t('callers.listed') },
            { value: 'none', label: t('callers.none') },
          ]}
        />
        {form.callerPolicy === 'workflowsFromAList' && <TextField {...bind('callerIds')} hint={t('tagsHint')} />}
      </div>
      <div>
        {keeping.map(([name, no]) => (
          <CheckField
            key={name}
            {...bind(name)}
            value={form[name] !== no}
            onChange={(keeps) => bind(name).onChange(keeps ? '' : no)}
          />
        ))}
      </div>
    </FormDialog>
  );
}
