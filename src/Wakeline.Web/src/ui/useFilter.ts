import { useEffect, useState } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

/** A filter that lives in the address, so that it can be linked to and survives a reload. Empty means none. */
export function useFilter(name: string): [value: string, set: (value: string) => void] {
  // The router's own hooks decode the address once too often, which changes a value such as 100%25.
  const parameters = new URLSearchParams(useSearch());

  function set(value: string) {
    const changed = new URLSearchParams(location.search);
    if (value === '') {
      changed.delete(name);
    } else {
      changed.set(name, value);
    }

    navigate(location.pathname + (changed.size > 0 ? `?${changed}` : ''), { replace: true });
  }

  return [parameters.get(name) ?? '', set];
}

/** The value once it has stopped changing, so that not every keystroke is a request. */
export function useSettled<Value>(value: Value, milliseconds = 250): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}
