import './timers.css';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { useCaller } from '../api/caller';
import { api, path } from '../api/client';
import { draftOf } from '../targets/target';
import { TargetFields } from '../targets/TargetFields';
import { useLocale } from '../text/preferences';
import { DurationField } from '../ui/DurationField';
import { SelectField, TextArea, TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { SuggestField } from '../ui/SuggestField';
import { cronInWords } from './cron';
import { isJsonOrBlank, isRecurring, requestOf, ways, type TimerDraft } from './draft';
import { useTexts } from './texts';
import { missedRules, type Timer } from './timer';

const zones = ['UTC', ...Intl.supportedValuesOf('timeZone')];

export function NewTimerDialog({ owner, owners, onClose }: { owner: string; owners: string[]; onClose: () => void }) {
  const t = useTexts();
  const locale = useLocale();
  const caller = useCaller();
  const [, navigate] = useLocation();
  const [draft, setDraft] = useState<TimerDraft>({
    owner: caller.owner ?? (owners.includes(owner) ? owner : ''),
    name: '',
    prompt: '',
    way: 'interval',
    interval: { amount: '20', unit: 'minutes' },
    at: '',
    every: { amount: '1', unit: 'hours' },
    cron: '0 8 * * MON-FRI',
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    until: '',
    maxFires: '',
    missed: 'once',
    data: '',
    target: draftOf({ type: 'channel', channel: caller.inbox ?? '' }),
  });
  const bind = <Key extends keyof TimerDraft>(name: Key) => ({
    name,
    value: draft[name],
    onChange: (value: TimerDraft[Key]) => setDraft({ ...draft, [name]: value }),
  });
  const dataError = isJsonOrBlank(draft.data) ? undefined : t('badData');

  async function create() {
    if (dataError) {
      throw new Error(dataError);
    }

    const timer = await api.post<Timer>('timers', requestOf(draft));
    navigate(path`/timers/${timer.id}`);
  }

  return (
    <FormDialog title={t('new')} submitLabel={t('create')} onSubmit={create} onClose={onClose}>
      <div className="columns">
        {caller.owner === null && (
          <SuggestField label={t('owner')} hint={t('ownerHint')} required suggestions={owners} {...bind('owner')} />
        )}
        <TextField label={t('name')} hint={t('nameHint')} required {...bind('name')} />
      </div>
      <TextArea label={t('prompt')} hint={t('promptHint')} required {...bind('prompt')} />
      <div className="columns">
        <SelectField
          label={t('when')}
          options={ways.map((value) => ({ value, label: t(`way.${value}`) }))}
          {...bind('way')}
        />
        {draft.way === 'interval' && <DurationField label={t('interval')} {...bind('interval')} />}
        {draft.way === 'at' && <TextField label={t('at')} type="datetime-local" required {...bind('at')} />}
        {draft.way === 'every' && <DurationField label={t('every')} {...bind('every')} />}
        {draft.way === 'cron' && (
          <TextField
            label={t('cron')}
            hint={cronInWords(draft.cron, locale) ?? t('cronHint')}
            required
            {...bind('cron')}
          />
        )}
      </div>
      {draft.way !== 'interval' && (
        <SuggestField label={t('timeZone')} required suggestions={zones} {...bind('timeZone')} />
      )}
      <TargetFields label={t('target')} kinds={['channel', 'workflow', 'webhook']} {...bind('target')} />
      <details className="more-options">
        <summary>{t('more')}</summary>
        <div className="stack">
          {isRecurring(draft) && (
            <div className="columns">
              <TextField label={t('until')} type="datetime-local" {...bind('until')} />
              <TextField label={t('maxFires')} type="number" min={1} {...bind('maxFires')} />
            </div>
          )}
          <SelectField
            label={t('missed')}
            hint={t('missedHint')}
            options={missedRules.map((value) => ({ value, label: t(`missed.${value}`) }))}
            {...bind('missed')}
          />
          <TextArea label={t('data')} hint={t('dataHint')} error={dataError} spellCheck={false} {...bind('data')} />
        </div>
      </details>
    </FormDialog>
  );
}
