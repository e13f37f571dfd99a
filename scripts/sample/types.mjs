/**
 * @typedef {object} SamplePackage One source package and all that is built from it.
 * @property {string} name
 * @property {string} summary
 * @property {string[]} description Paragraphs. A line break inside one is kept.
 * @property {string} license
 * @property {number} kilobytes Rough installed size.
 * @property {Release[]} releases Newest first. The first gives the package its version.
 * @property {string} [title]
 * @property {string} [type] AppStream type; `desktop-application` if the package has screens.
 * @property {string[]} categories
 * @property {string} developer
 * @property {string} [packager]
 * @property {('Help' | 'Bugtracker' | 'Donation')[]} [links] Links besides the home page.
 * @property {'H' | 'A' | 'B' | 'C' | 'V' | 'X'} [aiRating]
 * @property {string} [aiNote]
 * @property {boolean} [oldKeys] Uses the older Chum key names, as many real packages still do.
 * @property {boolean} [markdown] Has a page in `descriptions/`.
 * @property {boolean} [noarch]
 * @property {string} [soname]
 * @property {string[]} [requires]
 * @property {string[]} [recommends]
 * @property {SubpackageKind[]} [subpackages]
 * @property {Icon} [icon]
 * @property {Screen[]} [screens]
 */

/** @typedef {'devel' | 'debuginfo' | 'debugsource' | 'data' | 'lang-fi'} SubpackageKind */

/**
 * @typedef {[version: string, day: string, ...changes: string[]]} Release
 * Each change becomes a bullet, unless it has line breaks: that is prose and is left as it is.
 */

/**
 * @typedef {object} Icon
 * @property {keyof typeof import('./art/icon.mjs').SILHOUETTES} shape
 * @property {[light: string, dark: string]} colours
 * @property {string} glyph SVG centred on 43,43. It inherits a white stroke and no fill.
 */

/** @typedef {{ title: string, blocks: Block[] }} Screen */

/** @typedef {{ highlight: string, light: string, dark: string, glyph: string }} Theme */

/**
 * @typedef {object} Block A full-width band of a screenshot.
 * @property {number} height
 * @property {(theme: Theme) => string} draw Returns SVG whose top edge is at y = 0.
 */

export {};
