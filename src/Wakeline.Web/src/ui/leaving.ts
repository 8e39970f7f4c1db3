import { useEffect } from 'react';
import type { AroundNavHandler } from 'wouter';

let guard: { question: string; path: string } | undefined;

/** While there is a question, the user is asked it before the page is left, by whatever way. */
export function useLeaveGuard(question: string | undefined): void {
  useEffect(() => {
    guard = question === undefined ? undefined : { question, path: location.pathname };
    return () => (guard = undefined);
  }, [question]);
}

/** It is the browser's own dialog, since Back cannot wait for one of ours. */
export function mayLeave(): boolean {
  return guard === undefined || confirm(guard.question);
}

export const navigateIfAllowed: AroundNavHandler = (navigate, to, options) => {
  if (new URL(to, location.href).pathname === location.pathname || mayLeave()) {
    navigate(to, options);
  }
};

// This listens before the router does, so the address is back by the time that the router looks.
window.addEventListener('popstate', () => {
  if (guard && guard.path !== location.pathname && !mayLeave()) {
    history.pushState(null, '', guard.path);
  }
});

window.addEventListener('beforeunload', (event) => guard && event.preventDefault());
