const SYLLABLES = 'ka lo mi ne ru sa ti vo pe ja hu ly an es or'.split(' ');
const CATEGORIES = ['Utility', 'Network', 'Office', 'Game', 'Maps', 'Audio', 'Science', 'Library'];

/** Made-up entries shaped like Chum's: binaries with metadata and changelogs, source and debug. */
export function generatedPackages(entryCount) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const word = () =>
    Array.from({ length: 2 + below(3) }, () => SYLLABLES[below(SYLLABLES.length)]).join('');
  const words = (count) => Array.from({ length: count }, word).join(' ');

  const packages = [];
  for (let number = 0; packages.length < entryCount; number++) {
    const title = word();
    const name = `${number % 2 ? 'harbour-' : 'lib'}${title}${number}`;
    const site = `https://code.example/${word()}/${name}`;
    const changelog = Array.from({ length: 1 + below(15) }, (_, at) => [
      1600000000 + at * 9e6 + below(9e6),
      `Häyhä Works <${title}@example.org> - 1.${at}-1`,
      Array.from({ length: 1 + below(5) }, () => `- [${word()}] ${words(4)}`).join('\n'),
    ]);
    const description = `${words(9)}\n${words(9)}\n\nTitle: ${title}\nDeveloperName: ${words(2)}
Categories:\n - ${CATEGORIES[below(CATEGORIES.length)]}\nCustom:\n  Repo: ${site}
PackageIcon: ${site}/icon.svg\nScreenshots:\n - ${site}/1.png\n - ${site}/2.png
Links:\n  Homepage: ${site}\n  Bugtracker: ${site}/issues`;
    const version = `1.${changelog.length - 1}`;
    const requires = [
      'sailfishsilica-qt5 >= 0.10.9',
      packages[below(packages.length || 1)]?.name ?? 'glibc',
    ];
    const binary = {
      name,
      version,
      summary: words(4),
      description,
      url: site,
      changelog,
      requires,
    };
    packages.push(binary, { ...binary, arch: 'src' });
    if (number % 3) packages.push({ name: `${name}-debuginfo`, source: name, version, changelog });
  }
  return packages.slice(0, entryCount);
}
