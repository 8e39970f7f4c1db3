import { defineTexts } from '../text/texts';
import de from './de.json';
import en from './en.json';

export const useTexts = defineTexts({ en, de });
