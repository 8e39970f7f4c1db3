export { transliterate } from 'transliteration';
