import { formatCount } from '../../text/format.ts';
import { type XmlAttributes, XmlError, type XmlHandler } from '../../text/xml-scanner.ts';
import { isSourceOrDebug, type RpmPackage } from '../package.ts';
import { MAX_IDENTITY_LENGTH } from './limits.ts';
import { dependency, readPrimaryRecord } from './primary-record.ts';
import {
  type DocumentReader,
  expectRoot,
  timestamp,
  toKeep,
  wholeNumber,
  xmlDocument,
} from './xml-document.ts';

type Draft = {
  -readonly [Key in keyof RpmPackage]: RpmPackage[Key] extends readonly string[]
    ? string[]
    : RpmPackage[Key];
};

const FORMAT_TEXTS = new Set(['file', 'rpm:license', 'rpm:vendor', 'rpm:sourcerpm']);
const ENTRY_ATTRIBUTES = ['name', 'flags', 'epoch', 'ver', 'rel'];

/**
 * Reads primary.xml into its packages, in the file's order. Source and debug packages, which are
 * over half of them and are only ever offered as files, get no description or relations.
 */
export function primaryReader(): DocumentReader<RpmPackage[]> {
  return xmlDocument('primary.xml', new PrimaryHandler());
}

class PrimaryHandler implements XmlHandler {
  private readonly packages: RpmPackage[] = [];
  private draft: Draft | undefined;
  private relation: string[] | undefined;

  readonly records = {
    endTag: '</package>',
    read: (record: string): boolean => {
      const rpm = readPrimaryRecord(record);
      if (rpm) this.add(rpm);
      return rpm !== undefined;
    },
  };

  open(written: string, depth: number, attributes: XmlAttributes): boolean {
    const { draft } = this;
    const name = withUsualPrefix(written, depth);
    if (depth === 1) expectRoot(name, 'metadata');
    else if (depth === 2) this.draft = name === 'package' ? emptyDraft() : undefined;
    else if (!draft) return false;
    else if (depth === 3) {
      this.relation = undefined;
      if (name === 'description') return !isSourceOrDebug(draft.name, draft.arch);
      return openField(draft, name, attributes);
    } else if (depth === 4) {
      this.relation = relationOf(draft, name);
      if (this.relation && isSourceOrDebug(draft.name, draft.arch)) this.relation = undefined;
      return FORMAT_TEXTS.has(name);
    } else if (depth === 5 && name === 'rpm:entry') this.relation?.push(entryOf(attributes));
    return false;
  }

  close(name: string, depth: number, text: string): void {
    const { draft } = this;
    if (!draft) return;
    if (text !== '') setText(draft, withUsualPrefix(name, depth), text);
    if (depth !== 2) return;
    this.add(draft);
    const lacking = (!draft.name && 'name') || (!draft.checksum && 'checksum');
    if (lacking) {
      const which = draft.name || `number ${this.packages.length}`;
      throw new XmlError('malformed', `package ${which} has no ${lacking}`);
    }
  }

  result(): RpmPackage[] {
    return this.packages;
  }

  private add(rpm: RpmPackage): void {
    checkIdentity(rpm);
    this.packages.push(toKeep(rpm, this.packages.length + 1));
  }
}

/** A tool that rewrites the XML may call the namespace inside `<format>` `ns1`, and not `rpm`. */
function withUsualPrefix(name: string, depth: number): string {
  return depth < 4 || name.startsWith('rpm:') ? name : name.replace(/^[^:]*:/, 'rpm:');
}

function checkIdentity({ name, arch, version, release, location, locationBase }: RpmPackage): void {
  if ((name + arch + version + release + location + locationBase).length <= MAX_IDENTITY_LENGTH)
    return;
  throw new XmlError(
    'limit',
    `the name, version and location of ${name.slice(0, 40)} are longer than the limit of ${formatCount(MAX_IDENTITY_LENGTH)} characters`,
  );
}

/** Copies the element's attributes into the draft, and returns whether its text is wanted. */
function openField(draft: Draft, name: string, attributes: XmlAttributes): boolean {
  switch (name) {
    case 'name':
    case 'arch':
    case 'summary':
    case 'packager':
    case 'url':
      return true;
    case 'checksum':
      draft.checksumType = attributes.attribute('type');
      return true;
    case 'version':
      draft.epoch = wholeNumber(attributes.attribute('epoch'));
      draft.version = attributes.attribute('ver');
      draft.release = attributes.attribute('rel');
      break;
    case 'time':
      draft.buildTime = timestamp(attributes.attribute('build') || attributes.attribute('file'));
      break;
    case 'size':
      draft.downloadSize = wholeNumber(attributes.attribute('package'));
      draft.installedSize = wholeNumber(attributes.attribute('installed'));
      break;
    case 'location':
      draft.location = attributes.attribute('href');
      draft.locationBase = attributes.attribute('xml:base');
      break;
  }
  return false;
}

function setText(draft: Draft, name: string, text: string): void {
  // A description's first indent matters, as its metadata block may be indented alike.
  if (name === 'description') draft.description = text;
  else if (name === 'name') draft.name = text.trim();
  else if (name === 'arch') draft.arch = text.trim();
  else if (name === 'checksum') draft.checksum = text.trim();
  else if (name === 'summary') draft.summary = text.trim();
  else if (name === 'packager') draft.packager = text.trim();
  else if (name === 'url') draft.url = text.trim();
  else if (name === 'rpm:license') draft.license = text.trim();
  else if (name === 'rpm:vendor') draft.vendor = text.trim();
  else if (name === 'rpm:sourcerpm') draft.sourceRpm = text.trim();
  else if (name === 'file') draft.files.push(text);
}

function relationOf(draft: Draft, name: string): string[] | undefined {
  switch (name) {
    case 'rpm:provides':
      return draft.provides;
    case 'rpm:requires':
      return draft.requires;
    case 'rpm:recommends':
      return draft.recommends;
    case 'rpm:conflicts':
      return draft.conflicts;
    case 'rpm:obsoletes':
      return draft.obsoletes;
    default:
      return undefined;
  }
}

function entryOf(attributes: XmlAttributes): string {
  const [name = '', ...range] = ENTRY_ATTRIBUTES.map((each) => attributes.attribute(each));
  return dependency(name, ...range);
}

function emptyDraft(): Draft {
  return {
    name: '',
    arch: '',
    epoch: 0,
    version: '',
    release: '',
    checksum: '',
    checksumType: '',
    summary: '',
    description: '',
    packager: '',
    vendor: '',
    url: '',
    license: '',
    buildTime: 0,
    downloadSize: 0,
    installedSize: 0,
    location: '',
    locationBase: '',
    sourceRpm: '',
    provides: [],
    requires: [],
    recommends: [],
    conflicts: [],
    obsoletes: [],
    files: [],
  };
}
