/**
 * A document for xterm.js that works under `style-src 'self'`. xterm.js writes style elements and
 * style attributes, which that policy blocks. Both are turned into their CSS object model
 * equivalents, which it allows, so the catalogue's outside text gains no way to style the page.
 */
export function strictStyleDocument(page: Document): Document {
  // The prototype is patched, because xterm.js makes its cells with the global document.
  HTMLSpanElement.prototype.setAttribute = setAttributeOrStyle;
  const createElement = (tag: string): HTMLElement => {
    const element = page.createElement(tag);
    // Style elements are caught when appended, because xterm.js makes one with the global document.
    if (tag === 'div') element.appendChild = appendOrAdopt;
    return element;
  };
  return new Proxy(page, {
    get(target, key) {
      const value: unknown = key === 'createElement' ? createElement : Reflect.get(target, key);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

function setAttributeOrStyle(this: HTMLElement, name: string, value: string): void {
  if (name === 'style') this.style.cssText = value;
  else Element.prototype.setAttribute.call(this, name, value);
}

function appendOrAdopt<T extends Node>(this: HTMLElement, child: T): T {
  if (child instanceof HTMLStyleElement) adopt(child);
  else this.append(child);
  return child;
}

/**
 * The element stays out of the page, and one rule in the app's own sheet follows its text.
 * A constructed sheet would be tidier, but Sailfish Browser has none.
 */
function adopt(style: HTMLStyleElement): void {
  const [sheet] = Array.from(style.ownerDocument.styleSheets);
  let rule: CSSRule | undefined;
  style.remove = () => {
    if (rule) sheet?.deleteRule(Array.from(sheet.cssRules).indexOf(rule));
    rule = undefined;
  };
  Object.defineProperty(style, 'textContent', {
    set(text: string) {
      style.remove();
      rule = sheet?.cssRules[sheet.insertRule(`@media all { ${text} }`, sheet.cssRules.length)];
    },
  });
}
