// Every address is under a name reserved for examples, so none can ever lead to a real site.

/** @param {string} text */
const slug = (text) => text.toLowerCase().replace(/[^a-z0-9]+/g, '-');

/** @param {string} name */
export const homepageOf = (name) => `https://${name.replace(/^(harbour|openrepos)-/, '')}.example/`;

/** @type {(group: string, name: string) => string} */
export const repositoryOf = (group, name) => `https://code.example/${slug(group)}/${name}`;

/** @param {string} group */
export const mailboxOf = (group) => `${group} <${slug(group)}@example.org>`;
