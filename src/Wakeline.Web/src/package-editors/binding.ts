import type { Json } from '../api/json';
import { isExpression, listOf, numberOrText, textOf, valueAt } from '../parameters/values';
import type { View } from './view';

type FormControl = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export interface Words {
  showPassword: string;
  secretSet: string;
}

const controls = 'input, select, textarea';
const ofTheWholeField = ['data-description', 'data-hide-if-attached'];

/**
 * Gives an editor's markup its labels, and ties its controls to the node's parameters. It runs on the node and in the
 * frame alike. It returns the function that shows the node as it is now.
 */
export function bind(root: HTMLElement, words: Words, onSet: (path: string, value: Json) => void) {
  root.querySelectorAll<HTMLElement>('[data-style]').forEach((one) => (one.style.cssText = one.dataset['style'] ?? ''));
  root.querySelectorAll<FormControl>(`:scope > :is(${controls}):not([type=hidden])`).forEach(label);
  root.querySelectorAll<FormControl>(controls).forEach((control) => equip(control, words));
  root.querySelectorAll<HTMLElement>('[data-description]').forEach(describe);
  for (const field of root.querySelectorAll(`:scope > label:has(${controls})`)) {
    field.classList.toggle('optional', !field.matches('[required], :has([required])'));
  }

  // Most controls report both ways, and a script's own event may be either.
  for (const name of ['input', 'change']) {
    root.addEventListener(name, ({ target }) => {
      const control = target instanceof Element && target.matches(controls) ? (target as FormControl) : undefined;
      const path = control && pathOf(control);
      if (control && path) {
        onSet(path, read(control));
      }
    });
  }

  return (view: View) => {
    root.querySelectorAll<FormControl>(controls).forEach((control) => show(control, view, words));
    for (const element of root.querySelectorAll<HTMLElement>('[data-hide-if-attached]')) {
      const ports = element.dataset['hideIfAttached']?.replace(/["']/g, '').split(',') ?? [];
      element.hidden = ports.some((port) => view.attached.includes(port.trim()));
    }
  };
}

function pathOf(control: FormControl): string | undefined {
  return control.dataset['outputValue'] ?? control.closest('label')?.dataset['outputValue'];
}

function captionOf(control: FormControl): string {
  return control.getAttribute('placeholder') ?? pathOf(control) ?? '';
}

function label(control: FormControl): void {
  if (control.labels?.length === 0) {
    const field = document.createElement('label');
    control.replaceWith(field);
    field.append(create('span', { className: 'caption', textContent: captionOf(control) }), control);
    for (const name of ofTheWholeField.filter((one) => control.hasAttribute(one))) {
      field.setAttribute(name, control.getAttribute(name) ?? '');
      control.removeAttribute(name);
    }
  }
}

function equip(control: FormControl, words: Words): void {
  const own = control.closest('label');
  const hasWords = Array.from(own?.childNodes ?? []).some((node) => node !== control && node.textContent?.trim());
  if (own && !hasWords) {
    own.prepend(create('span', { className: 'caption', textContent: captionOf(control) }));
  }

  // A label's own text would take in a list's choices and the description.
  const caption = own?.querySelector('.caption')?.textContent ?? (control.labels?.length ? null : captionOf(control));
  control.ariaLabel ??= caption;
  control.required ||= own?.hasAttribute('required') ?? false;
  control.autocomplete = control.type === 'password' ? 'new-password' : 'off';
  if (control instanceof HTMLInputElement && control.type === 'password') {
    const toggle = create('button', { type: 'button', className: 'reveal', ariaPressed: 'false' });
    toggle.textContent = words.showPassword;
    toggle.onclick = () => {
      toggle.ariaPressed = String(control.type === 'password');
      control.type = control.type === 'password' ? 'text' : 'password';
    };
    control.after(toggle);
  }
}

function describe(element: HTMLElement): void {
  const textContent = element.dataset['description'] ?? '';
  const note = create('small', { className: 'description', textContent });
  element.title ||= textContent;
  element.insertAdjacentElement(element.matches('label') ? 'beforeend' : 'afterend', note);
}

function read(control: FormControl): Json {
  if (control instanceof HTMLSelectElement && control.multiple) {
    return Array.from(control.selectedOptions, (option) => option.value);
  }

  if (control instanceof HTMLInputElement && control.type === 'checkbox') {
    return control.checked;
  }

  const isNumeric = control.type === 'number' || control.type === 'range';
  return isNumeric ? (control.value === '' ? null : numberOrText(control.value)) : control.value;
}

function show(control: FormControl, { values, secretsSet, readOnly }: View, words: Words): void {
  const path = pathOf(control);
  if (path === undefined) {
    return;
  }

  const value = valueAt(values, path);
  const takesText = ['text', 'textarea', 'url', 'search', 'password'].includes(control.type);
  control.dataset['wasDisabled'] ??= String(control.disabled);
  control.disabled = readOnly || control.dataset['wasDisabled'] === 'true' || (isExpression(value) && !takesText);
  if (secretsSet.includes(path)) {
    control.setAttribute('placeholder', words.secretSet);
  } else if (control instanceof HTMLSelectElement) {
    const chosen = (control.multiple ? listOf(value) : [value]).map(textOf);
    control.selectedIndex = -1;
    for (const option of Array.from(control.options).filter((one) => chosen.includes(one.value))) {
      option.selected = true;
    }
  } else if (control instanceof HTMLInputElement && ['checkbox', 'radio'].includes(control.type)) {
    control.checked = control.type === 'radio' ? control.value === textOf(value) : value === true;
  } else if (textOf(read(control)) !== textOf(value) && !control.matches(':focus:read-write')) {
    control.value = textOf(value);
  }
}

function create<Name extends keyof HTMLElementTagNameMap>(name: Name, fields: Partial<HTMLElementTagNameMap[Name]>) {
  return Object.assign(document.createElement(name), fields);
}
