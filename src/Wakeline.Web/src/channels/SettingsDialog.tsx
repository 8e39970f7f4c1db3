import { useState } from 'react';
import { useLocation } from 'wouter';
import { isSameJson } from '../api/json';
import { draftOf, targetOf } from '../targets/target';
import { TargetFields } from '../targets/TargetFields';
import { CheckField, TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { toast } from '../ui/Toasts';
import { channelHref } from './addresses';
import { changeSettings, hasSettings, readChannel, unusedChannel, type Channel, type Settings } from './channel';
import { ChannelField } from './ChannelField';
import { useTexts } from './texts';

/** It saves only what was changed in it, so it undoes nobody else's change. Without a channel it asks for one. */
export function SettingsDialog({ channel, onClose }: { channel?: Channel; onClose: () => void }) {
  const t = useTexts();
  const [, navigate] = useLocation();
  const [before] = useState(channel ?? unusedChannel(''));
  const [name, setName] = useState(before.name);
  const [handler, setHandler] = useState(draftOf(before.handler));
  const [concurrency, setConcurrency] = useState(String(before.concurrency ?? ''));
  const [rate, setRate] = useState(String(before.ratePerSecond ?? ''));
  const [commandGuard, setCommandGuard] = useState(before.commandGuard);

  async function save() {
    // The blank form has not shown what it would replace.
    if (!channel && hasSettings(await readChannel(name))) {
      throw new Error(t('alreadySetUp', { name }));
    }

    const wanted: Partial<Settings> = {
      handler: targetOf(handler),
      concurrency: concurrency === '' ? null : Number(concurrency),
      ratePerSecond: rate === '' ? null : Number(rate),
      commandGuard,
    };
    const shown: Settings = { ...before, handler: targetOf(draftOf(before.handler)) };
    const changes = Object.entries(wanted).filter(
      ([setting, value]) => !isSameJson(value, shown[setting as keyof Settings]),
    );
    await changeSettings(name, Object.fromEntries(changes));
    toast('good', t('saved'));
    if (!channel) {
      navigate(channelHref(name));
    }
  }

  const limit = { type: 'number', placeholder: t('noLimit') };
  return (
    <FormDialog
      title={channel ? t('settingsOf', { name }) : t('setUp')}
      submitLabel={t('save')}
      onSubmit={save}
      onClose={onClose}
    >
      {!channel && <ChannelField label={t('channel')} name="channel" value={name} onChange={setName} />}
      <TargetFields
        label={t('handler')}
        name="handler"
        kinds={['workers', 'webhook', 'workflow', 'curl']}
        value={handler}
        onChange={setHandler}
      />
      <div className="columns">
        <TextField
          {...limit}
          label={t('concurrency')}
          name="concurrency"
          min={1}
          value={concurrency}
          onChange={setConcurrency}
        />
        <TextField {...limit} label={t('rate')} name="ratePerSecond" step="any" value={rate} onChange={setRate} />
      </div>
      <CheckField label={t('guard')} hint={t('guardHint')} value={commandGuard} onChange={setCommandGuard} />
    </FormDialog>
  );
}
