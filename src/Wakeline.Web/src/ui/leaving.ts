import { useEffect } from 'react';
import type { AroundNavHandler } from 'wouter';

// A dialog may have a question of its own while its screen has one. The latest is asked.
let guards: { question: string; path: string }[] = [];

/** While there is a question, the user is asked it before the page is left, by whatever way. */
export function useLeaveGuard(question: string | undefined): void {
  useEffect(() => {
    if (question !== undefined) {
      const own = { question, path: location.pathname };
      guards = [...guards, own];
      return () => void (guards = guards.filter((other) => other !== own));
    }
  }, [question]);
}

/** It is the browser's own dialog, since Back cannot wait for one of ours. */
export function mayLeave(): boolean {
  const guard = guards.at(-1);
  return guard === undefined || confirm(guard.question);
}

export const navigateIfAllowed: AroundNavHandler = (navigate, to, options) => {
  if (new URL(to, location.href).pathname === location.pathname || mayLeave()) {
    navigate(to, options);
  }
};

// This listens before the router does, so the address is back by the time that the router looks.
window.addEventListener('popstate', () => {
  const guard = guards.at(-1);
  if (guard && guard.path !== location.pathname && !mayLeave()) {
    history.pushState(null, '', guard.path);
  }
});

window.addEventListener('beforeunload', (event) => guards.length > 0 && event.preventDefault());
