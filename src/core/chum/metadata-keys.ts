/** What a key's value looks like. It tells metadata from prose that starts with the same word. */
export type KeyShape = 'text' | 'word' | 'url' | 'words' | 'urls' | 'section';

export interface MetadataKey {
  readonly name: string;
  /** Older names and common misspellings. Where several appear, `name` wins. */
  readonly aliases: readonly string[];
  readonly shape: KeyShape;
  readonly parent?: 'Custom' | 'Links';
}

export const METADATA_KEYS = [
  { name: 'Title', aliases: ['PackageName'], shape: 'text' },
  { name: 'Type', aliases: [], shape: 'word' },
  { name: 'DeveloperName', aliases: [], shape: 'text' },
  { name: 'PackagedBy', aliases: ['PackagerName'], shape: 'text' },
  { name: 'Categories', aliases: [], shape: 'words' },
  { name: 'PackageIcon', aliases: ['Icon'], shape: 'url' },
  { name: 'Screenshots', aliases: [], shape: 'urls' },
  { name: 'AIRating', aliases: [], shape: 'word' },
  { name: 'AINote', aliases: [], shape: 'text' },
  { name: 'Custom', aliases: [], shape: 'section' },
  { name: 'Repo', aliases: [], shape: 'url', parent: 'Custom' },
  { name: 'PackagingRepo', aliases: [], shape: 'url', parent: 'Custom' },
  { name: 'DescriptionMD', aliases: [], shape: 'url', parent: 'Custom' },
  { name: 'Links', aliases: ['Url'], shape: 'section' },
  { name: 'Homepage', aliases: [], shape: 'url', parent: 'Links' },
  { name: 'Help', aliases: [], shape: 'url', parent: 'Links' },
  { name: 'Bugtracker', aliases: [], shape: 'url', parent: 'Links' },
  { name: 'Donation', aliases: ['Donations'], shape: 'url', parent: 'Links' },
  // These mean nothing to any client, but they mark a line as metadata.
  { name: 'DeveloperLogin', aliases: [], shape: 'text' },
  { name: 'ChumVersion', aliases: [], shape: 'word' },
] as const satisfies readonly MetadataKey[];

export type KeyName = (typeof METADATA_KEYS)[number]['name'];
export type KnownKey = MetadataKey & { readonly name: KeyName };

const BY_SPELLING = new Map<string, KnownKey>(
  METADATA_KEYS.flatMap((key) =>
    [key.name, ...key.aliases].map((spelling) => [spelling.toLowerCase(), key] as const),
  ),
);

/** Finds a key by any of its names, in any letter case. */
export function findKey(spelling: string): KnownKey | undefined {
  return BY_SPELLING.get(spelling.toLowerCase());
}
