import { X } from 'lucide-react';
import { use, useId, useState, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { RefusedField, type Control } from '../ui/Field';
import { Markdown } from '../ui/Markdown';
import type { Fault } from './faults';
import { isWithin, useForm, type Bound, type Finding } from './form';
import { useTexts } from './texts';

interface Props extends Pick<Bound, 'property' | 'path' | 'onRemove'> {
  fault?: Fault;
  /** Beside the label. */
  actions?: ReactNode;
}

/** The label, the notes and the faults around one control. */
export function Frame(props: Props & { note?: string; isInline?: boolean; children: (control: Control) => ReactNode }) {
  const { property, path, fault, actions, note, isInline, children } = props;
  const t = useTexts();
  const id = useId();
  const { node, name, findings = [] } = useForm();
  const [wasVisited, setVisited] = useState(false);
  const isRefused = use(RefusedField) === (name ? `${name}.${path}` : path);
  const isShown = fault && (fault.reason !== 'required' || node !== undefined || wasVisited || isRefused);
  const said: Finding[] = isShown
    ? [{ severity: 'error', message: t(fault.reason, { limit: fault.limit ?? 0 }) }]
    : findings.filter(({ parameter }) => isWithin(parameter ?? '', path));
  const control = children({
    id,
    'aria-labelledby': `${id}label`,
    'aria-describedby': `${id}notes`,
    'aria-invalid': isRefused || said.some(({ severity }) => severity === 'error') || undefined,
  });
  return (
    <div className="parameter" onBlur={() => setVisited(true)}>
      <div className="parameter-head">
        {isInline && control}
        <label id={`${id}label`} htmlFor={id} data-required={property.required || undefined}>
          {property.displayName}
        </label>
        {actions}
        <RemoveButton {...props} />
      </div>
      {!isInline && control}
      <Notes id={`${id}notes`} findings={said} texts={[note, property.description, property.hint]} />
    </div>
  );
}

/** The same around several fields. */
export function Section(props: Props & { children: ReactNode }) {
  const { property, path, actions, children } = props;
  const id = useId();
  const { findings = [] } = useForm();
  return (
    <div className="parameter parameter-section" role="group" aria-labelledby={id}>
      <div className="parameter-head">
        <span id={id}>{property.displayName}</span>
        {actions}
        <RemoveButton {...props} />
      </div>
      <Notes
        findings={findings.filter(({ parameter }) => parameter === path)}
        texts={[property.description, property.hint]}
      />
      <div className="parameter-members">{children}</div>
    </div>
  );
}

function RemoveButton({ property, onRemove }: Props) {
  const t = useTexts();
  const { readOnly } = useForm();
  const label = t('remove', { name: property.displayName });
  const remove = (button: HTMLElement) => {
    keepFocusNear(button.closest('.parameter'));
    onRemove?.();
  };
  return (
    onRemove &&
    !readOnly && <Button label={label} icon={X} iconOnly variant="quiet" onClick={(e) => remove(e.currentTarget)} />
  );
}

/** For what is about to be removed: the next Tab goes on from its place, and not from the top of the dialog. */
export function keepFocusNear(leaving: Element | null) {
  const around = leaving?.parentElement;
  around?.setAttribute('tabindex', '-1');
  around?.focus({ preventScroll: true });
}

function Notes({ id, findings, texts }: { id?: string; findings: Finding[]; texts: (string | undefined)[] }) {
  return (
    <div id={id} className="parameter-notes field-note">
      {findings.map(({ severity, message }, index) => (
        <p key={index} className="verbatim" data-tone={severity === 'error' ? 'bad' : 'warn'}>
          {message}
        </p>
      ))}
      {texts.map((text, index) => text && <Markdown key={index} text={text} />)}
    </div>
  );
}
