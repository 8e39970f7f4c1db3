import { Dialog, DialogBody } from '../../ui/Dialog';
import { useTexts } from '../texts';

const topics = [
  'focus',
  'open',
  'select',
  'selectMore',
  'move',
  'add',
  'connect',
  'note',
  'disable',
  'delete',
  'duplicate',
  'clipboard',
  'undo',
  'save',
  'run',
] as const;

export function ShortcutsDialog({ onClose }: { onClose: () => void }) {
  const t = useTexts();
  const mod = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : t('control');
  return (
    <Dialog title={t('shortcuts')} onClose={onClose}>
      <DialogBody>
        <dl className="shortcuts" tabIndex={0}>
          {topics.map((topic) => (
            <div key={topic}>
              <dt>
                <kbd>{t(`key.${topic}`, { mod })}</kbd>
              </dt>
              <dd>{t(`does.${topic}`)}</dd>
            </div>
          ))}
        </dl>
      </DialogBody>
    </Dialog>
  );
}
