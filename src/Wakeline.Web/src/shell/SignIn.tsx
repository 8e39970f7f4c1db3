import './SignIn.css';
import { useState, type SubmitEvent } from 'react';
import type { ApiKey } from '../api/caller';
import { api } from '../api/client';
import { problemOf } from '../api/problem';
import { useAction } from '../api/queries';
import { signIn, signOut } from '../api/session';
import { Button } from '../ui/Button';
import { Dialog, DialogBody } from '../ui/Dialog';
import { CheckField, TextField } from '../ui/Field';
import { mayLeave } from '../ui/leaving';
import { Notice } from '../ui/Notice';
import { useReason } from '../ui/reason';
import logo from './logo.svg';
import { PreferenceFields } from './PreferenceFields';
import { useTexts } from './texts';

export function SignInPage() {
  const t = useTexts();
  return (
    <main className="sign-in">
      <title>{t('signInTitle')}</title>
      <div className="sign-in-card stack">
        <img src={logo} alt="" width={44} height={44} />
        <h1>{t('signInTitle')}</h1>
        <KeyForm />
      </div>
      <div className="columns">
        <PreferenceFields />
      </div>
    </main>
  );
}

/** Asks over the screen that is open, so that what was being edited there is not lost. */
export function SignInAgain() {
  const t = useTexts();
  return (
    <Dialog title={t('keyRefused')} onClose={() => mayLeave() && signOut()}>
      <DialogBody>
        <p>{t('keyRefusedText')}</p>
        <KeyForm />
      </DialogBody>
    </Dialog>
  );
}

function KeyForm() {
  const t = useTexts();
  const reasonOf = useReason();
  const [typed, setTyped] = useState('');
  const [remember, setRemember] = useState(false);
  const { mutate, isPending, error } = useAction(async () => {
    const key = typed.trim();
    if (!/^[ -~]+$/.test(key)) {
      throw new Error(t('keyMalformed'));
    }

    if ((await api.get<ApiKey>('whoami', { key })).scope === 'worker') {
      throw new Error(t('workerKey'));
    }

    signIn(key, remember);
  });

  function submit(event: SubmitEvent) {
    event.preventDefault();
    mutate();
  }

  return (
    <form className="stack" onSubmit={submit}>
      <TextField
        label={t('key')}
        hint={t('keyHint')}
        type="password"
        autoComplete="current-password"
        autoFocus
        required
        value={typed}
        onChange={setTyped}
      />
      <CheckField label={t('remember')} value={remember} onChange={setRemember} />
      {error && <Notice tone="bad">{problemOf(error)?.status === 401 ? t('keyUnknown') : reasonOf(error)}</Notice>}
      <Button label={t('signIn')} type="submit" variant="primary" busy={isPending} />
    </form>
  );
}
