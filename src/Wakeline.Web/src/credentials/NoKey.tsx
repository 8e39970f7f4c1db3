import { Copyable } from '../ui/Copyable';
import { Notice } from '../ui/Notice';
import { useTexts } from './texts';

export function NoKey() {
  const t = useTexts();
  return (
    <Notice tone="warn">
      <div className="stack">
        <p>{t('noKey', { setting: 'WAKELINE_ENCRYPTION_KEY' })}</p>
        <Copyable text="openssl rand -base64 32" />
      </div>
    </Notice>
  );
}
