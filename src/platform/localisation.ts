import { configureLocalization, type LocaleModule } from '@lit/localize';
import { type Formats, useFormats } from '../core/text/format.ts';

const SOURCE_LOCALE = 'en';

/** The translations in this build, by language tag. */
export type Locales = Readonly<Record<string, () => Promise<LocaleModule>>>;

/**
 * Shows the app in the browser's language, now and whenever that changes. Resolves once the first
 * language is in use. If a translation cannot be loaded, the app stays as it is.
 */
export function followBrowserLanguage(window: Window, locales: Locales): Promise<void> {
  const targetLocales = Object.keys(locales);
  const formats = new Map<string, Formats>();
  const { getLocale, setLocale } = configureLocalization({
    sourceLocale: SOURCE_LOCALE,
    targetLocales,
    async loadLocale(locale) {
      const [module, { intlFormats }] = await Promise.all([
        locales[locale]?.() ?? { templates: {} },
        import('./intl-formats.ts'),
      ]);
      formats.set(locale, intlFormats(locale));
      return module;
    },
  });
  // Elements only ask for a render on this event, so they all see the new formats.
  window.addEventListener('lit-localize-status', () => {
    useFormats(formats.get(getLocale()));
    window.document.documentElement.lang = getLocale();
  });
  const follow = (): Promise<void> =>
    setLocale(pickLocale(window.navigator.languages, targetLocales)).catch(() => undefined);
  window.addEventListener('languagechange', () => void follow());
  return follow();
}

/** The first wanted language that the app has: by its whole tag, or else by its language alone. */
function pickLocale(wanted: readonly string[], translated: readonly string[]): string {
  const available = [SOURCE_LOCALE, ...translated];
  const languageOf = (tag: string): string => tag.replace(/-.*/, '');
  for (const tag of wanted) {
    const found =
      available.find((locale) => locale.toLowerCase() === tag.toLowerCase()) ??
      available.find((locale) => languageOf(locale) === languageOf(tag));
    if (found) return found;
  }
  return SOURCE_LOCALE;
}
