import { useLayoutEffect, useState, useSyncExternalStore, type RefObject } from 'react';
import { usePreferences } from '../text/preferences';

const dark = matchMedia('(prefers-color-scheme: dark)');

function subscribe(listener: () => void): () => void {
  dark.addEventListener('change', listener);
  return () => dark.removeEventListener('change', listener);
}

/** The theme in force. A canvas does not follow the style sheet, so it is drawn again when this changes. */
export function useScheme(): 'light' | 'dark' {
  const theme = usePreferences((preferences) => preferences.theme);
  const system = useSyncExternalStore(subscribe, () => (dark.matches ? 'dark' : 'light'));
  return theme === 'system' ? system : theme;
}

/** A custom property as a colour that a canvas understands, which light-dark() is not. */
export function colourOf(within: Element, property: string): string {
  const probe = within.appendChild(document.createElement('span'));
  probe.style.color = `var(${property})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** An element's width in whole pixels. It is 0 until the element is laid out. */
export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    if (element.current) {
      observer.observe(element.current);
    }

    return () => observer.disconnect();
  }, [element]);
  return width;
}
