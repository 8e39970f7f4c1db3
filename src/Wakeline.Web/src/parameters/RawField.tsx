import { tryJson } from '../api/json';
import { CodeEditor } from '../data/CodeEditor';
import { useForm, type Bound } from './form';
import { Frame } from './Frame';
import { useTexts } from './texts';
import { useDraft } from './useDraft';

/** Any value as JSON. While the text is not JSON, the value is the last that was. */
export function RawField(bound: Omit<Bound, 'scope'>) {
  const { value, onChange } = bound;
  const t = useTexts();
  const { readOnly } = useForm();
  const [text, setDraft] = useDraft(value, JSON.stringify(value, null, 2));
  const isBroken = tryJson(text) === undefined;

  function change(typed: string) {
    const parsed = tryJson(typed);
    setDraft(typed, parsed === undefined ? value : parsed);
    if (parsed !== undefined) {
      onChange(parsed);
    }
  }

  return (
    <Frame
      {...bound}
      fault={isBroken ? { reason: 'notJson' } : undefined}
      actions={<span className="parameter-kind">{t('json')}</span>}
    >
      {(control) => (
        <div data-unfinished={isBroken || undefined}>
          <CodeEditor language="json" rows={1} value={text} onChange={change} readOnly={readOnly} control={control} />
        </div>
      )}
    </Frame>
  );
}
