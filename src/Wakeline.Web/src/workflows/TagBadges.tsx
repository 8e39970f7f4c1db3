import { previewOf } from '../data/preview';
import { Badge } from '../ui/Badge';
import type { Tag } from './stored';
import { useTexts } from './texts';

const MostShown = 3;

export function TagBadges({ tags }: { tags: Tag[] }) {
  const t = useTexts();
  return (
    <div className="row" title={tags.map((tag) => tag.name).join(', ')}>
      {tags.slice(0, MostShown).map(({ name }) => (
        <Badge key={name}>{previewOf(name, 24)}</Badge>
      ))}
      {tags.length > MostShown && <Badge>{t('moreTags', { count: tags.length - MostShown })}</Badge>}
    </div>
  );
}
