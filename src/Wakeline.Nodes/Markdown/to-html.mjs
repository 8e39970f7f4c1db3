import showdown from 'showdown';

/**
 * The node's options have Showdown's own names.
 * @param {{text: string | null, options: showdown.ConverterOptions}} request
 */
export default function toHtml({ text, options }) {
  return text && new showdown.Converter(options).makeHtml(text);
}
