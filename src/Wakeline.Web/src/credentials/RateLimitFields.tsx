import { useState } from 'react';
import type { JsonObject } from '../api/json';
import { TextField } from '../ui/Field';
import type { CredentialType } from './credential';
import { rateLimitFields } from './fields';
import { useTexts } from './texts';

interface Props {
  usual: CredentialType['rateLimit'];
  values: JsonObject;
  onChange: (values: JsonObject) => void;
}

/** The limit that a credential of any type can have. The server reads a number from its text, and blank as none. */
export function RateLimitFields({ usual, values, onChange }: Props) {
  const t = useTexts();
  const [hadLimit] = useState(Object.keys(values).length > 0);
  const fields = {
    rateLimitRequests: { min: 0, max: 1_000_000, placeholder: usual?.requests },
    rateLimitSeconds: { min: 0.1, max: 86_400, step: 'any', placeholder: usual?.seconds ?? 1 },
    rateLimitBurst: { min: 1, max: 1_000_000, placeholder: usual?.burst ?? 1 },
  };
  const textOf = (value: unknown) => (typeof value === 'string' || typeof value === 'number' ? `${value}` : '');
  return (
    <details
      className="credential-more"
      open={hadLimit}
      onInvalidCapture={(event) => (event.currentTarget.open = true)}
    >
      <summary>{t('rateLimit')}</summary>
      <p className="field-note">{usual ? t('usualLimit', usual) : t('noLimit')}</p>
      <div className="columns">
        {rateLimitFields.map((name) => (
          <TextField
            key={name}
            label={t(name)}
            name={`data.${name}`}
            type="number"
            {...fields[name]}
            placeholder={textOf(fields[name].placeholder)}
            value={textOf(values[name])}
            onChange={(typed) => onChange({ ...values, [name]: typed })}
          />
        ))}
      </div>
    </details>
  );
}
