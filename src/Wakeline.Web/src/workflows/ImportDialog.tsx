import './ImportDialog.css';
import { FileUp } from 'lucide-react';
import { useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { Button } from '../ui/Button';
import { TextArea } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { Loading } from '../ui/States';
import { toast } from '../ui/Toasts';
import { ArrivalRow } from './ArrivalRow';
import { admit } from './arrivals';
import { useTexts } from './texts';
import { useExamined } from './useExamined';

interface Props {
  files: File[];
  onFiles: (files: File[]) => void;
  onClose: () => void;
}

/** Shows what is in some files or a pasted text, and what of it cannot run, before anything is stored. */
export function ImportDialog({ files, onFiles, onClose }: Props) {
  const t = useTexts();
  const [, navigate] = useLocation();
  const picker = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const { found, now, isExamining } = useExamined(files, text);
  const [replacing, setReplacing] = useState<object[]>([]);
  const [done, setDone] = useState<object[]>([]);

  async function importAll() {
    const arrivals = (await now()).filter((one) => 'workflow' in one);
    if (arrivals.length === 0) {
      throw new Error(t('nothingToImport'));
    }

    // After a failure, a second try goes on where the first stopped.
    for (const arrival of arrivals.filter((one) => !done.includes(one))) {
      const { id, activationError } = await admit(arrival, replacing.includes(arrival));
      setDone((before) => [...before, arrival]);
      if (activationError) {
        toast('bad', activationError);
      }

      if (arrivals.length === 1) {
        navigate(`/workflows/${id}`);
      }
    }

    toast('good', t('imported', { count: arrivals.length }));
  }

  return (
    <FormDialog title={t('importTitle')} size="wide" submitLabel={t('import')} onSubmit={importAll} onClose={onClose}>
      <div className="drop-zone">
        <Button label={t('chooseFiles')} icon={FileUp} data-autofocus onClick={() => picker.current?.click()} />
        <span className="muted">{t('orDrop')}</span>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            onFiles([...(target.files ?? [])]);
            target.value = '';
          }}
        />
      </div>
      <TextArea label={t('paste')} hint={t('pasteHint')} rows={4} spellCheck={false} value={text} onChange={setText} />
      {isExamining && <Loading />}
      <ul className="arrivals" aria-label={t('arrivals')}>
        {found.map((one, index) => (
          <ArrivalRow
            key={index}
            of={one}
            isDone={done.includes(one)}
            replaces={replacing.includes(one)}
            onReplaces={(does) => setReplacing(does ? [...replacing, one] : replacing.filter((other) => other !== one))}
          />
        ))}
      </ul>
    </FormDialog>
  );
}
