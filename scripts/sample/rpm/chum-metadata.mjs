/** @import { SamplePackage } from '../types.mjs' */
import { descriptionPath, iconPath, screenshotPath } from '../asset-paths.mjs';
import { homepageOf, repositoryOf } from './addresses.mjs';

const NEW_KEYS = { title: 'Title', packager: 'PackagedBy', icon: 'PackageIcon', links: 'Links' };
const OLD_KEYS = { title: 'PackageName', packager: 'PackagerName', icon: 'Icon', links: 'Url' };

/**
 * The YAML block that Chum clients read from the end of a description.
 * @param {SamplePackage} pkg
 */
export function chumMetadata(pkg) {
  const { name, developer, packager, screens, links = [] } = pkg;
  const keys = pkg.oldKeys ? OLD_KEYS : NEW_KEYS;
  const homepage = homepageOf(name);
  const repository = repositoryOf(developer, name);
  const urls = {
    Help: `${homepage}help`,
    Bugtracker: `${repository}/issues`,
    Donation: `${homepage}donate`,
  };
  return yamlLines({
    [keys.title]: pkg.title,
    Type: screens ? 'desktop-application' : pkg.type,
    DeveloperName: developer,
    [keys.packager]: packager,
    Categories: pkg.categories,
    Custom: {
      Repo: repository,
      PackagingRepo: packager && repositoryOf(packager, name),
      DescriptionMD: pkg.markdown && `./${descriptionPath(name)}`,
    },
    [keys.icon]: pkg.icon && `./${iconPath(name)}`,
    Screenshots: screens?.map((_, index) => `./${screenshotPath(name, index)}`),
    [keys.links]: {
      Homepage: homepage,
      ...Object.fromEntries(links.map((link) => [link, urls[link]])),
    },
    AIRating: pkg.aiRating,
    AINote: pkg.aiNote,
  }).join('\n');
}

/**
 * @param {object} mapping Keys without a value are left out.
 * @returns {string[]}
 */
function yamlLines(mapping) {
  return Object.entries(mapping).flatMap(([key, value]) => {
    if (!value) return [];
    if (typeof value === 'string') return [`${key}: ${value}`];
    if (Array.isArray(value)) return [`${key}:`, ...value.map((item) => ` - ${item}`)];
    return [`${key}:`, ...yamlLines(value).map((line) => `  ${line}`)];
  });
}
