import './Copyable.css';
import { Copy } from 'lucide-react';
import { Button } from './Button';
import { useTexts } from './texts';
import { toast } from './Toasts';

export function CopyButton({ text, label }: { text: string | (() => string); label?: string }) {
  const t = useTexts();

  // Over plain HTTP there is no clipboard, except on localhost.
  async function copy() {
    try {
      await navigator.clipboard.writeText(typeof text === 'string' ? text : text());
      toast('good', t('copied'));
    } catch {
      toast('bad', t('copyFailed'));
    }
  }

  return <Button label={label ?? t('copy')} icon={Copy} iconOnly variant="quiet" onClick={() => void copy()} />;
}

/** A secret, an address or a shell command. */
export function Copyable({ text }: { text: string }) {
  return (
    <div className="copyable">
      <code className="verbatim">{text}</code>
      <CopyButton text={text} />
    </div>
  );
}
