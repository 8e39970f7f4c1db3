import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../ui/Button';
import { useTexts } from './texts';

/** Chooses among a node's runs, of which a loop can make too many for a menu. */
export function RunPicker({ count, run, onChange }: { count: number; run: number; onChange: (run: number) => void }) {
  const t = useTexts();
  const [typed, setTyped] = useState<string>();
  const choose = (wanted: number) => Number.isInteger(wanted) && wanted >= 0 && wanted < count && onChange(wanted);
  const stepTo = (wanted: number) =>
    ({
      iconOnly: true,
      variant: 'quiet',
      'aria-disabled': wanted < 0 || wanted >= count,
      onClick: () => choose(wanted),
    }) as const;
  return (
    count > 1 && (
      <div className="run-picker">
        <Button label={t('previousRun')} icon={ChevronLeft} {...stepTo(run - 1)} />
        <label>
          {t('run')}
          <input
            className="input"
            inputMode="numeric"
            value={typed ?? run + 1}
            onChange={({ target: { value } }) => {
              setTyped(value);
              choose(Number(value) - 1);
            }}
            onBlur={() => setTyped(undefined)}
          />
          {t('runOf', { count })}
        </label>
        <Button label={t('nextRun')} icon={ChevronRight} {...stepTo(run + 1)} />
      </div>
    )
  );
}
