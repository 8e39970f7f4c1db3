import './targets.css';
import { Plus, X } from 'lucide-react';
import { Button } from '../ui/Button';
import { isRepeated, type Header } from './target';
import { useTexts } from './texts';

export function HeaderRows({ headers, onChange }: { headers: Header[]; onChange: (headers: Header[]) => void }) {
  const t = useTexts();
  return (
    <fieldset className="header-rows">
      <legend>{t('headers')}</legend>
      {headers.map(([name, value], index) => (
        <div key={index}>
          <input
            ref={(input) => input?.setCustomValidity(isRepeated(headers, index) ? t('headerRepeated') : '')}
            className="input"
            autoComplete="off"
            aria-label={t('headerName', { number: index + 1 })}
            placeholder={t('name')}
            required={value !== ''}
            value={name}
            onChange={(event) => onChange(headers.with(index, [event.target.value, value]))}
          />
          <input
            className="input"
            autoComplete="off"
            spellCheck={false}
            aria-label={t('headerValue', { number: index + 1 })}
            placeholder={t('value')}
            value={value}
            onChange={(event) => onChange(headers.with(index, [name, event.target.value]))}
          />
          <Button
            label={t('removeHeader', { number: index + 1 })}
            icon={X}
            iconOnly
            variant="quiet"
            onClick={() => onChange(headers.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button label={t('addHeader')} icon={Plus} onClick={() => onChange([...headers, ['', '']])} />
    </fieldset>
  );
}
