import './Markdown.css';
import DOMPurify from 'dompurify';
import MarkdownIt from 'markdown-it';
import { useLayoutEffect, useRef } from 'react';

// An image would be fetched from wherever its author likes.
const markdown = new MarkdownIt({ html: true, breaks: true }).disable('image');

const allowed = {
  ALLOWED_TAGS:
    'a b blockquote br code em h1 h2 h3 h4 h5 h6 hr i li ol p pre s strong table tbody td th thead tr ul'.split(' '),
  ALLOWED_ATTR: ['href', 'start'],
  ALLOWED_URI_REGEXP: /^(https?:|mailto:|\d+$)/i,
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
  RETURN_DOM_FRAGMENT: true as const,
};

/** Markdown, or the little HTML that node descriptions use. Only formatting and links survive. */
export function Markdown({ text }: { text: string }) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const content = DOMPurify.sanitize(markdown.render(text), allowed) ?? new DocumentFragment();
    for (const link of content.querySelectorAll('a')) {
      link.target = '_blank';
      link.rel = 'noopener noreferrer';
    }

    element.current?.replaceChildren(content);
  }, [text]);
  return <div ref={element} className="markdown" />;
}
