/** Written at build time by scripts/locales-plugin.ts. */
declare module 'virtual:locales' {
  export const locales: import('./localisation.ts').Locales;
}
