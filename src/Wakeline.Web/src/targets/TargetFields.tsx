import { ChannelField } from '../channels/ChannelField';
import { CheckField, SelectField, TextField } from '../ui/Field';
import { HeaderRows } from './HeaderRows';
import type { TargetDraft, TargetKind } from './target';
import { useTexts } from './texts';
import { useWorkflows } from './WorkflowName';

interface Props {
  label: string;
  /** The request's field that holds the target. */
  name: string;
  kinds: TargetKind[];
  value: TargetDraft;
  onChange: (draft: TargetDraft) => void;
}

export function TargetFields({ label, name, kinds, value: draft, onChange }: Props) {
  const t = useTexts();
  const bind = <Key extends keyof TargetDraft>(key: Key) => ({
    name: `${name}.${key}`,
    value: draft[key],
    onChange: (value: TargetDraft[Key]) => onChange({ ...draft, [key]: value }),
  });
  const options = kinds.map((value) => ({ value, label: t(value) }));
  return (
    <>
      <SelectField label={label} hint={t(`${draft.type}.hint`)} options={options} {...bind('type')} />
      {draft.type === 'channel' && (
        <div className="columns">
          <ChannelField label={t('channel')} {...bind('channel')} />
          <TextField label={t('eventType')} placeholder="default" {...bind('eventType')} />
        </div>
      )}
      {draft.type === 'webhook' && (
        <>
          <TextField label={t('url')} required inputMode="url" placeholder="https://" {...bind('url')} />
          <HeaderRows headers={draft.headers} onChange={bind('headers').onChange} />
          <CheckField label={t('awaitCallback')} hint={t('awaitCallbackHint')} {...bind('awaitCallback')} />
        </>
      )}
      {draft.type === 'workflow' && <WorkflowField {...bind('workflowId')} />}
    </>
  );
}

function WorkflowField(field: { name: string; value: string; onChange: (id: string) => void }) {
  const t = useTexts();
  const { data: page, isError } = useWorkflows();
  if (isError || page?.nextCursor) {
    return <TextField label={t('workflowId')} required {...field} />;
  }

  const workflows = page?.data ?? [];
  const chosen = workflows.find(({ id }) => id === field.value);
  const options = workflows.map(({ id, name }) => ({ value: id, label: name || id }));
  const unlisted = chosen ? [] : [{ value: field.value, label: field.value || t('chooseWorkflow') }];
  return (
    <SelectField
      label={t('workflow')}
      required
      hint={chosen?.active === false && t('inactive')}
      options={[...unlisted, ...options]}
      {...field}
    />
  );
}
