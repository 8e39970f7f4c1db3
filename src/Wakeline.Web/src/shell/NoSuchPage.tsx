import { SearchX } from 'lucide-react';
import { ButtonLink } from '../ui/Button';
import { Empty } from '../ui/States';
import { useTexts } from './texts';

export function NoSuchPage() {
  const t = useTexts();
  return (
    <Empty icon={SearchX} title={t('noSuchPage')}>
      <ButtonLink href="/" label={t('home')} />
    </Empty>
  );
}
