import { describe, expect, it } from 'vitest';
import { withSubPackage } from './skeleton.ts';

const ENTRY = '    - Name: doc\n      Summary: ^^^\n      Group: ^^^\n';

describe('a new sub-package', () => {
  it('gets the key SubPackages where there is none', () => {
    expect(withSubPackage('Name: tide', 'doc')).toBe(`Name: tide\n\nSubPackages:\n${ENTRY}`);
  });

  it('fills an empty list', () => {
    expect(withSubPackage('SubPackages: []\nCheck: yes\n', 'doc')).toBe(
      `SubPackages:\n${ENTRY}Check: yes\n`,
    );
  });

  it('is refused for a list in brackets, which it would break', () => {
    expect(() => withSubPackage('SubPackages: [{Name: a}]\n', 'doc')).toThrow('lines of its own');
  });
});
