import { useState } from 'react';
import { useAction } from '../api/queries';
import { Button, type ButtonProps } from './Button';
import { FormDialog } from './FormDialog';
import { useReason } from './reason';
import { toast } from './Toasts';

interface Props extends Omit<ButtonProps, 'onClick' | 'busy'> {
  action: () => Promise<unknown>;
  /** What to tell the user once it has worked. */
  done?: string;
  /** A question to ask first, for what cannot be undone. */
  confirm?: { title: string; consequence: string; label: string; keepLabel?: string };
}

/** A button that changes something on the server, and says how that went. */
export function ActionButton({ action, done, confirm, ...button }: Props) {
  const reasonOf = useReason();
  const [isAsking, setAsking] = useState(false);
  const act = async () => {
    await action();
    if (done) {
      toast('good', done);
    }
  };
  const { isPending, mutateAsync } = useAction(act);
  const actAtOnce = () => void mutateAsync().catch((error: unknown) => toast('bad', reasonOf(error)));
  return (
    <>
      <Button {...button} busy={isPending} onClick={confirm ? () => setAsking(true) : actAtOnce} />
      {confirm && isAsking && (
        <FormDialog
          title={confirm.title}
          submitLabel={confirm.label}
          cancelLabel={confirm.keepLabel}
          isDangerous
          onSubmit={act}
          onClose={() => setAsking(false)}
        >
          <p className="verbatim">{confirm.consequence}</p>
        </FormDialog>
      )}
    </>
  );
}
