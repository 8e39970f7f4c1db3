import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { CodeEditor } from '../../data/CodeEditor';
import { previewOf } from '../../data/preview';
import type { Control } from '../../ui/Field';
import { useReason } from '../../ui/reason';
import { useSettled } from '../../ui/useFilter';
import { useForm, type Evaluator } from '../form';
import { useTexts } from '../texts';
import { suggest } from './suggestions';

interface Props {
  control: Control;
  path: string;
  /** With its =, which is not shown. */
  value: string;
  onChange: (value: string) => void;
  autoFocus: boolean;
}

export function ExpressionEditor({ control, path, value, onChange, autoFocus }: Props) {
  const { readOnly, evaluator } = useForm();
  return (
    <div className="expression">
      <CodeEditor
        language="template"
        rows={1}
        control={control}
        readOnly={readOnly}
        autoFocus={autoFocus}
        value={value.slice(1)}
        onChange={(text) => onChange(`=${text}`)}
        suggest={(before) => suggest(before, path, evaluator)}
      />
      {evaluator && value.includes('{{') && <Preview evaluator={evaluator} path={path} expression={value} />}
    </div>
  );
}

function Preview({ evaluator, path, expression }: { evaluator: Evaluator; path: string; expression: string }) {
  const t = useTexts();
  const reasonOf = useReason();
  const settled = useSettled(expression, 250);
  const { data, error, isFetching } = useQuery({
    queryKey: ['preview', evaluator.key, path, settled],
    queryFn: ({ signal }) => evaluator.evaluate(settled, path, signal),
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const failure = error ? reasonOf(error) : data?.error;
  return (
    <output className="expression-preview" aria-label={t('preview')} aria-busy={isFetching || settled !== expression}>
      {failure && <span data-tone="bad">{failure}</span>}
      {!failure && data?.type === 'undefined' && <span className="muted">{t('nothing')}</span>}
      {!failure && data && data.type !== 'undefined' && data.type !== 'error' && (
        <>
          <code>{previewOf(data.value, 1000)}</code>
          <small>{t(`type.${data.type}`)}</small>
        </>
      )}
    </output>
  );
}
