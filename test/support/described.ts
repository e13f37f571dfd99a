import { readDescriptions } from '../../src/core/spectacle/metadata/read.ts';

/** Its description starts on line 8. */
export const specWith = (description, url = 'URL: https://github.com/aino/tide') =>
  `Name: harbour-tide\nVersion: 1.2\nRelease: 1\nSummary: Tide tables\nLicense: MIT\n${url}\n%description\n${description}\n\n%files\n`;

/** The block starts on line 11 of a spec. */
export const guarded = (block) => `Tides.\n\n%if 0%{?_chum}\n${block}\n%endif`;

export const YAML_HEAD =
  'Name: harbour-tide\nSummary: Tide tables\nVersion: 1.10\nGroup: Qt/Qt\nLicense: MIT\n';

export const described = (text, kind = 'spec', index = 0) =>
  readDescriptions(text, kind).descriptions[index];
