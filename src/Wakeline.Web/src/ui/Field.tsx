import './Field.css';
import { createContext, use, useId, type ComponentProps, type ReactNode } from 'react';

/** The field of the request that the server last refused. */
export const RefusedField = createContext<string | null | undefined>(undefined);

export interface FieldProps {
  label: string;
  /** Its path in the request's body, such as target.url, by which a refusal marks it. */
  name?: string;
  hint?: ReactNode;
  error?: string;
}

/** What ties a control to its label, hint and error. */
export interface Control {
  id: string;
  name?: string;
  'aria-labelledby': string;
  'aria-describedby'?: string;
  'aria-invalid'?: true;
}

export function Field(props: FieldProps & { children: (control: Control) => ReactNode }) {
  const { label, name, hint, error, children } = props;
  const id = useId();
  const refused = use(RefusedField)?.replace(/\[\d+\]$/, '');
  const isInvalid = error !== undefined || (name !== undefined && refused === name);
  return (
    <div className="field">
      <label id={`${id}label`} htmlFor={id}>
        {label}
      </label>
      {children({
        id,
        name,
        'aria-labelledby': `${id}label`,
        'aria-describedby': error || hint ? `${id}note` : undefined,
        'aria-invalid': isInvalid || undefined,
      })}
      {(error ?? hint) && (
        <div id={`${id}note`} className={error ? 'field-note field-error' : 'field-note'}>
          {error ?? hint}
        </div>
      )}
    </div>
  );
}

type Bound<Element extends 'input' | 'textarea' | 'select', Value> = FieldProps &
  Omit<ComponentProps<Element>, 'value' | 'onChange'> & { value: Value; onChange: (value: Value) => void };

export function TextField({ label, name, hint, error, onChange, ...input }: Bound<'input', string>) {
  return (
    <Field {...{ label, name, hint, error }}>
      {(control) => (
        <input
          className="input"
          autoComplete="off"
          {...input}
          {...control}
          onChange={(e) => onChange(e.target.value)}
        />
      )}
    </Field>
  );
}

export function TextArea({ label, name, hint, error, onChange, ...area }: Bound<'textarea', string>) {
  return (
    <Field {...{ label, name, hint, error }}>
      {(control) => (
        <textarea className="input" rows={3} {...area} {...control} onChange={(e) => onChange(e.target.value)} />
      )}
    </Field>
  );
}

export function SelectField<Value extends string>(
  props: Bound<'select', Value> & { options: readonly { value: Value; label: string }[] },
) {
  const { label, name, hint, error, onChange, options, ...select } = props;
  return (
    <Field {...{ label, name, hint, error }}>
      {(control) => (
        <select className="input" {...select} {...control} onChange={(e) => onChange(e.target.value as Value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, hint, value, onChange, ...input }: Omit<Bound<'input', boolean>, 'error'>) {
  const id = useId();
  return (
    <div className="field">
      <label className="check">
        <input
          type="checkbox"
          {...input}
          checked={value}
          aria-describedby={hint ? id : undefined}
          onChange={(event) => onChange(event.target.checked)}
        />
        {label}
      </label>
      {hint && (
        <div id={id} className="field-note">
          {hint}
        </div>
      )}
    </div>
  );
}
