import { useState } from 'react';
import { isObject, tryJson, type JsonObject } from '../../api/json';
import { CodeField } from '../../data/CodeEditor';
import { useNodeTypes } from '../../graph/nodeTypes';
import { CheckField, SelectField } from '../../ui/Field';
import { FormDialog } from '../../ui/FormDialog';
import { Notice } from '../../ui/Notice';
import { pin } from '../draft/edits';
import { useEditor, useEditorSession } from '../session';
import { useTexts } from '../texts';
import { startsOf } from './starts';
import type { TestRun } from './useTestRun';

/** Asks at which trigger a test begins, and what that gives. */
export function RunDialog({ test }: { test: TestRun }) {
  const t = useTexts();
  const session = useEditorSession();
  const starts = startsOf(
    useEditor((state) => state.draft),
    useNodeTypes(),
    test.asking?.lastNode,
  );
  const [trigger, setTrigger] = useState(test.beginning.trigger);
  const [typed, setTyped] = useState<string>();
  const [pins, setPins] = useState(false);
  const start = starts.find(({ name }) => name === trigger) ?? starts[0];
  const earlier = start?.name === test.beginning.trigger ? test.beginning.input : undefined;
  const usual = earlier ?? (start?.isPinned ? undefined : start?.example);
  const text = typed ?? (usual === undefined ? '' : JSON.stringify(usual, null, 2));

  async function run() {
    const input = text.trim() === '' ? undefined : readItems(text);
    if (input === null) {
      throw new Error(t('badInput'));
    }

    const isPinning = pins && start && input;
    if (isPinning) {
      session.edit((draft) =>
        pin(
          draft,
          start.name,
          [input].flat().map((json) => ({ json })),
        ),
      );
    }

    await session.settled();
    test.runFrom({ trigger: start?.name, input: isPinning ? undefined : input });
  }

  return (
    <FormDialog title={t('runTitle')} submitLabel={t('run')} onSubmit={run} onClose={() => test.ask(undefined)}>
      {start ? (
        <>
          <SelectField
            label={t('trigger')}
            value={start.name}
            options={starts.map(({ name }) => ({ value: name, label: name }))}
            onChange={(name) => {
              setTrigger(name);
              setTyped(undefined);
            }}
          />
          <CodeField
            label={t('input')}
            hint={t(start.isPinned ? 'inputHintPinned' : 'inputHint')}
            language="json"
            rows={6}
            value={text}
            onChange={setTyped}
          />
          <CheckField label={t('pinInput')} value={pins} onChange={setPins} />
          <p className="muted">{t('runText')}</p>
        </>
      ) : (
        <Notice tone="warn">{t('noTrigger')}</Notice>
      )}
    </FormDialog>
  );
}

/** Null unless it is an object or a list of them. */
function readItems(text: string): JsonObject | JsonObject[] | null {
  const value = tryJson(text);
  return isObject(value) || (Array.isArray(value) && value.every(isObject)) ? value : null;
}
