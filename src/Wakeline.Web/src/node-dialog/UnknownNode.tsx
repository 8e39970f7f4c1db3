import { isObject, tryJson } from '../api/json';
import { CodeField } from '../data/CodeEditor';
import { useDraft } from '../parameters/useDraft';
import { Notice } from '../ui/Notice';
import { useTexts } from './texts';
import type { Copy } from './useCopy';

/** A node whose type or version the server lacks has no description to make a form from. */
export function UnknownNode({ copy, reason, readOnly }: { copy: Copy; reason: string; readOnly: boolean }) {
  const t = useTexts();
  const parameters = copy.node.parameters ?? {};
  const [text, setDraft] = useDraft(parameters, JSON.stringify(parameters, null, 2));
  const isBroken = !isObject(tryJson(text));

  function change(typed: string) {
    const parsed = tryJson(typed);
    setDraft(typed, isObject(parsed) ? parsed : parameters);
    if (isObject(parsed)) {
      copy.change((node) => ({ ...node, parameters: parsed }));
    }
  }

  return (
    <>
      <Notice tone="warn">{t('unknownType', { reason })}</Notice>
      <div data-unfinished={isBroken || undefined}>
        <CodeField
          label={t('parametersAsJson')}
          error={isBroken ? t('notObject') : undefined}
          language="json"
          rows={12}
          readOnly={readOnly}
          value={text}
          onChange={change}
        />
      </div>
    </>
  );
}
