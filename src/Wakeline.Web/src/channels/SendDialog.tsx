import './channels.css';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { api, path } from '../api/client';
import { DurationField, secondsOf, type Duration } from '../ui/DurationField';
import { TextArea, TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { commandHref } from './addresses';
import type { Channel } from './channel';
import { ChannelField } from './ChannelField';
import type { Command } from './command';
import { useTexts } from './texts';

/** Sends a command, and goes to its page, where the result appears. Without a channel it asks for one. */
export function SendDialog({ channel, onClose }: { channel?: Channel; onClose: () => void }) {
  const t = useTexts();
  const [, navigate] = useLocation();
  const [name, setName] = useState(channel?.name ?? '');
  const [command, setCommand] = useState('');
  const [eventType, setEventType] = useState('');
  const [timeout, setTimeout] = useState<Duration>({ amount: '1', unit: 'minutes' });
  const [maxAttempts, setMaxAttempts] = useState('1');

  async function send() {
    const sent = await api.post<Command>(path`channels/${name}/commands`, {
      command,
      eventType: eventType || null,
      timeoutSeconds: Math.ceil(secondsOf(timeout)),
      maxAttempts: Number(maxAttempts),
    });
    navigate(commandHref(sent.channel, sent.id));
  }

  return (
    <FormDialog
      title={channel ? t('sendTo', { name }) : t('sendCommand')}
      submitLabel={t('send')}
      onSubmit={send}
      onClose={onClose}
    >
      {!channel && (
        <ChannelField label={t('channel')} name="channel" hint={t('channelHint')} value={name} onChange={setName} />
      )}
      <TextArea
        label={t('command')}
        name="command"
        className="input command-input"
        hint={t(channel?.handler?.type === 'curl' ? 'curlHint' : 'commandHint')}
        rows={6}
        spellCheck={false}
        required
        value={command}
        onChange={setCommand}
      />
      <TextField
        label={t('eventType')}
        name="eventType"
        placeholder="default"
        value={eventType}
        onChange={setEventType}
      />
      <div className="columns">
        <DurationField
          label={t('timeout')}
          name="timeoutSeconds"
          hint={t('timeoutHint')}
          value={timeout}
          onChange={setTimeout}
        />
        <TextField
          label={t('maxAttempts')}
          name="maxAttempts"
          type="number"
          min={1}
          required
          value={maxAttempts}
          onChange={setMaxAttempts}
        />
      </div>
    </FormDialog>
  );
}
