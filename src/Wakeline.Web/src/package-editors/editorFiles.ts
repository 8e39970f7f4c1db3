import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { send } from '../api/client';
import { problemOf } from '../api/problem';
import { fileAt } from './paths';
import { sanitise, type Part } from './sanitise';
import { withPictures } from './styles';

const MostFiles = 100;

/** A package's editor with all that it needs inside it, since only the console has the key to its files. */
export interface Editor {
  content: DocumentFragment;
  styles: string[];
  scripts: { text: string; isModule: boolean }[];
}

export function useEditor(editorUrl: string): UseQueryResult<Editor> {
  return useQuery({
    queryKey: ['fixed', 'editor', editorUrl],
    queryFn: () => load(new URL(editorUrl, location.origin)),
    staleTime: Infinity,
    structuralSharing: false,
  });
}

async function load(page: URL): Promise<Editor> {
  const { content, scripts, styles } = sanitise(await (await send('GET', page.href)).text());
  const files = new Map<string, Promise<Blob | undefined>>();

  async function read(address: string, base: URL): Promise<Blob | undefined> {
    const href = fileAt(address, base, page)?.href;
    if (href && !files.has(href) && files.size < MostFiles) {
      files.set(href, fetchIfThere(href));
    }

    return files.get(href ?? '');
  }

  async function picture(address: string, base = page): Promise<string | undefined> {
    const file = await read(address, base);
    return address.startsWith('data:image/') ? address : file?.type.startsWith('image/') ? dataUrlOf(file) : undefined;
  }

  const textOf = async ({ text, address }: Part) =>
    address ? ((await (await read(address, page))?.text()) ?? '') : text;
  const sheetOf = async (part: Part) =>
    withPictures(await textOf(part), (address) => picture(address, fileAt(part.address ?? '', page, page)));
  const rewrite = (name: string, convert: (value: string) => Promise<string | undefined>) =>
    Array.from(content.querySelectorAll(`[${name}]`), async (element) => {
      const value = await convert(element.getAttribute(name) ?? '');
      element.removeAttribute(name);
      if (value !== undefined) {
        element.setAttribute(name, value);
      }
    });

  await Promise.all([...rewrite('src', picture), ...rewrite('data-style', (css) => withPictures(css, picture))]);
  return {
    content,
    styles: await Promise.all(styles.map(sheetOf)),
    scripts: await Promise.all(scripts.map(async (part) => ({ text: await textOf(part), isModule: !!part.isModule }))),
  };
}

async function fetchIfThere(href: string): Promise<Blob | undefined> {
  try {
    return await (await send('GET', href)).blob();
  } catch (error) {
    if (problemOf(error)?.status !== 404) {
      throw error;
    }

    return undefined;
  }
}

function dataUrlOf(file: Blob): Promise<string | undefined> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : undefined);
    reader.readAsDataURL(file);
  });
}
