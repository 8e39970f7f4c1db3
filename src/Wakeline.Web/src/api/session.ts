import { create } from 'zustand';

const Name = 'wakeline.key';

interface Session {
  key: string | null;
  /** The server no longer takes the key. The screen stays as it is, under a form that asks for another. */
  isRefused: boolean;
}

export const useSession = create<Session>(() => ({
  key: sessionStorage.getItem(Name) ?? localStorage.getItem(Name),
  isRefused: false,
}));

/** The key is kept for this tab, or until sign-out if it is to be remembered. */
export function signIn(key: string, remember: boolean): void {
  forget();
  (remember ? localStorage : sessionStorage).setItem(Name, key);
  useSession.setState({ key, isRefused: false });
}

export function signOut(): void {
  forget();
  useSession.setState({ key: null, isRefused: false });
}

function forget(): void {
  sessionStorage.removeItem(Name);
  localStorage.removeItem(Name);
}

// Signing out in one tab signs out those that share the remembered key.
window.addEventListener('storage', (event) => {
  if (event.key === Name && event.newValue === null && event.oldValue === useSession.getState().key) {
    signOut();
  }
});
