import { useCaller, useMay } from '../api/caller';
import type { Page } from '../api/client';
import { useRead } from '../api/queries';
import type { FieldProps } from '../ui/Field';
import { SuggestField } from '../ui/SuggestField';
import { useSettled } from '../ui/useFilter';
import { hasRoute } from './addresses';
import type { Channel } from './channel';
import { useTexts } from './texts';

/** The name of a channel, which need not exist yet. */
export function ChannelField(field: FieldProps & { value: string; onChange: (name: string) => void }) {
  const t = useTexts();
  const { inbox, channels } = useCaller();
  const query = { search: useSettled(field.value), limit: 20 };
  const found = useRead<Page<Channel>>('channels', { query, enabled: useMay('readOnly') }).data;
  const granted = [inbox ?? [], channels.filter((name) => !name.endsWith('*'))].flat();
  const error = field.value === '' || hasRoute(field.value) ? undefined : t('badName');
  return (
    <SuggestField
      {...field}
      ref={(input) => input?.setCustomValidity(error ?? '')}
      required
      error={error}
      suggestions={found?.data.map(({ name }) => name) ?? granted}
    />
  );
}
