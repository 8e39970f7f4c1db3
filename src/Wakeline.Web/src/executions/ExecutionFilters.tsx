import { useState } from 'react';
import { useWorkflows } from '../targets/WorkflowName';
import { SelectField, TextField } from '../ui/Field';
import { Filters } from '../ui/Page';
import { useFilter } from '../ui/useFilter';
import { modes, statuses } from './execution';
import { fromLocalTime, toLocalTime } from './localTime';
import { useTexts } from './texts';

export function ExecutionFilters() {
  const t = useTexts();
  const workflows = useWorkflows().data?.data.map(({ id, name }) => ({ value: id, label: name })) ?? [];
  return (
    <Filters>
      <Choice name="workflowId" label={t('workflow')} options={workflows} />
      <Choice
        name="status"
        label={t('status')}
        options={statuses.map((value) => ({ value, label: t(`status.${value}`) }))}
      />
      <Choice name="mode" label={t('mode')} options={modes.map((value) => ({ value, label: t(`mode.${value}`) }))} />
      <Time name="startedAfter" label={t('startedAfter')} />
      <Time name="startedBefore" label={t('startedBefore')} />
    </Filters>
  );
}

function Choice({
  name,
  label,
  options,
}: {
  name: string;
  label: string;
  options: { value: string; label: string }[];
}) {
  const t = useTexts();
  const [value, set] = useFilter(name);
  const known = [{ value: '', label: t('all') }, ...options];
  const offered = known.some((option) => option.value === value) ? known : [...known, { value, label: value }];
  return <SelectField label={label} options={offered} value={value} onChange={set} />;
}

function Time({ name, label }: { name: string; label: string }) {
  const [value, set] = useFilter(name);

  // While a year is typed, the field holds times that are no filter.
  const [typed, setTyped] = useState('');
  const shown = fromLocalTime(typed) === value ? typed : toLocalTime(value);
  return (
    <TextField
      label={label}
      type="datetime-local"
      max="2199-12-31T23:59"
      value={shown}
      onChange={(local) => {
        setTyped(local);
        set(fromLocalTime(local));
      }}
    />
  );
}
