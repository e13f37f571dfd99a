import { StyleModule } from 'style-mod';

/**
 * CodeMirror puts its styles in a style element, which `style-src 'self'` blocks. This puts them in
 * one rule of the app's own sheet, through the object model, which it allows.
 */
export function mountStylesStrictly(page: Document): void {
  const mounted = new Set<StyleModule>();
  let rule: CSSRule | undefined;
  StyleModule.mount = (_, given) => {
    const modules = [given].flat();
    const [sheet] = Array.from(page.styleSheets);
    if (!sheet || modules.every((module) => mounted.has(module))) return;
    // Later rules win, so these modules move to the end, in the order given.
    for (const module of modules) {
      mounted.delete(module);
      mounted.add(module);
    }
    if (rule) sheet.deleteRule(Array.from(sheet.cssRules).indexOf(rule));
    const text = [...mounted].map((module) => module.getRules()).join('\n');
    rule = sheet.cssRules[sheet.insertRule(`@media all { ${text} }`, 0)];
  };
}
