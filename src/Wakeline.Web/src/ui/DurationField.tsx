import './DurationField.css';
import { Field, type FieldProps } from './Field';
import { useTexts } from './texts';

const secondsIn = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };

export interface Duration {
  amount: string;
  unit: keyof typeof secondsIn;
}

export function secondsOf({ amount, unit }: Duration): number {
  return Math.round(Number(amount) * secondsIn[unit] * 1000) / 1000;
}

type Props = FieldProps & { value: Duration; onChange: (value: Duration) => void };

export function DurationField({ value, onChange, ...field }: Props) {
  const t = useTexts();
  return (
    <Field {...field}>
      {(control) => (
        <div className="duration">
          <input
            className="input"
            type="number"
            min={0}
            step="any"
            required
            {...control}
            value={value.amount}
            onChange={(event) => onChange({ ...value, amount: event.target.value })}
          />
          <select
            className="input"
            aria-label={t('unitOf', { field: field.label })}
            value={value.unit}
            onChange={(event) => onChange({ ...value, unit: event.target.value as Duration['unit'] })}
          >
            {(Object.keys(secondsIn) as Duration['unit'][]).map((unit) => (
              <option key={unit} value={unit}>
                {t(`unit.${unit}`)}
              </option>
            ))}
          </select>
        </div>
      )}
    </Field>
  );
}
