import { useEffect, useState } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

/** The address's query. The router's own hooks decode it once too often, which changes a value such as 100%25. */
export function useAddress(): URLSearchParams {
  return new URLSearchParams(useSearch());
}

/** Changes the address's query in place. An empty value is left out. */
export function setInAddress(values: Record<string, string>): void {
  const changed = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(values)) {
    if (value === '') {
      changed.delete(name);
    } else {
      changed.set(name, value);
    }
  }

  navigate(location.pathname + (changed.size > 0 ? `?${changed}` : ''), { replace: true });
}

/** A filter that lives in the address, so that it can be linked to and survives a reload. Empty means none. */
export function useFilter(name: string): [value: string, set: (value: string) => void] {
  return [useAddress().get(name) ?? '', (value) => setInAddress({ [name]: value })];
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
