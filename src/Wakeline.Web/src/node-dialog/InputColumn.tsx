import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { ItemsView } from '../data/ItemsView';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { useTexts } from './texts';
import type { Sample } from './useSample';

/** What the node was given, or would be. A node that has not run yet needs that most. */
export function InputColumn({ sample, canPreview }: { sample: Sample; canPreview: boolean }) {
  const t = useTexts();
  const { feeds, item, itemCount, setItem } = sample;
  const [chosen, choose] = useState(Infinity);
  const place =
    chosen < feeds.length
      ? chosen
      : Math.max(
          feeds.findIndex(({ items }) => items?.length),
          0,
        );
  const feed = feeds[place];
  const stepTo = (wanted: number) => {
    const exists = wanted >= 0 && wanted < itemCount;
    return {
      iconOnly: true,
      variant: 'quiet',
      'aria-disabled': !exists,
      onClick: () => exists && setItem(wanted),
    } as const;
  };
  return (
    <section className="node-dialog-side" aria-label={t('input')}>
      <div className="node-dialog-bar">
        <h3>{t('input')}</h3>
        {feeds.length === 1 && <span className="muted clipped">{t('from', { name: feed?.from ?? '' })}</span>}
        {feeds.length > 1 && (
          <select
            className="input"
            aria-label={t('source')}
            value={place}
            onChange={(e) => choose(Number(e.target.value))}
          >
            {feeds.map(({ from }, index) => (
              <option key={index} value={index}>
                {t('from', { name: from })}
              </option>
            ))}
          </select>
        )}
        {feed?.isPinned && <Badge tone="asleep">{t('pinned')}</Badge>}
        {canPreview && itemCount > 1 && (
          <span className="node-dialog-tools">
            <Button label={t('previousItem')} icon={ChevronLeft} {...stepTo(item - 1)} />
            <span role="status">{t('previewed', { number: item + 1, count: itemCount })}</span>
            <Button label={t('nextItem')} icon={ChevronRight} {...stepTo(item + 1)} />
          </span>
        )}
      </div>
      <div className="node-dialog-data">
        {feed?.items ? (
          <ItemsView key={place} label={t('input')} items={feed.items} />
        ) : (
          <p className="node-dialog-blank verbatim">{feed ? t('noInputYet', { name: feed.from }) : t('noInput')}</p>
        )}
      </div>
    </section>
  );
}
