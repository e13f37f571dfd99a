// Paths inside the repository, shared by the metadata that names a file and the code that writes it.

/** @param {string} name */
export const iconPath = (name) => `icons/${name}.svg`;

/** @type {(name: string, index: number) => string} */
export const screenshotPath = (name, index) => `screenshots/${name}-${index + 1}.svg`;

/** @param {string} name */
export const descriptionPath = (name) => `descriptions/${name}.md`;
