import { type Diagnostic, DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { Direction } from '../descriptors.ts';
import { CLASS, type Speed, SUBCLASS } from '../decode/codes.ts';
import { MAX_STRING_UNITS } from './format.ts';

export interface FfsEndpoint {
  readonly direction: Direction;
  readonly type: 'bulk' | 'interrupt' | 'isochronous';
  /** It is capped at each speed's limit. A bulk endpoint ignores it, and gets each speed's own size. */
  readonly packetSize: number;
  /** Rounded down to a power of two where the speed needs that. Bulk ignores it. */
  readonly intervalMs: number;
}

export interface FfsDfu {
  readonly canDownload: boolean;
  readonly canUpload: boolean;
  readonly answersAfterManifesting: boolean;
  readonly detachesByItself: boolean;
  readonly detachTimeoutMs: number;
  readonly transferSize: number;
}

export interface FfsInterface {
  /** Whether it is an alternate setting of the interface before it. */
  readonly isAlternate: boolean;
  readonly class: number;
  readonly subclass: number;
  readonly protocol: number;
  /** One for each of the function's languages. A missing one falls back on the first given. */
  readonly names: readonly string[];
  readonly endpoints: readonly FfsEndpoint[];
  readonly dfu?: FfsDfu | undefined;
  /** Asks Windows for WinUSB. Programs find the interface by the GUID, which may be empty. */
  readonly winUsb?: { readonly guid: string } | undefined;
}

/** What the two blobs are built from. */
export interface FfsFunction {
  readonly version: 1 | 2;
  /** Every slower speed gets descriptors too. */
  readonly topSpeed: Speed;
  readonly languages: readonly number[];
  readonly interfaces: readonly FfsInterface[];
  readonly eventfd?: number | undefined;
  readonly virtualAddresses: boolean;
  readonly allRequests: boolean;
  readonly earlyRequests: boolean;
}

/** Each endpoint gets a number of its own, so that the file `epN` is endpoint N. */
const MAX_BUILT_ENDPOINTS = 15;
/** A configuration's limit in Linux 6.12. */
const MAX_BUILT_INTERFACES = 32;

/** A check's sentence, or a false value if the check passed. */
type Message = string | false | undefined;

const GUID = /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;

function isDfuClass(face: FfsInterface): boolean {
  return face.class === CLASS.application && face.subclass === SUBCLASS.dfu;
}

/** `path` names an interface as the form does, and is empty for the function as a whole. */
export type FfsDiagnostic = Diagnostic<never, 'path'>;

/** The errors that keep the blobs from being built. */
export function checkFfs(source: FfsFunction): FfsDiagnostic[] {
  const { version, languages, interfaces, eventfd } = source;
  const endpoints = interfaces.flatMap((face) => face.endpoints).length;
  const needsVersion2 =
    source.topSpeed === 'super' ||
    source.virtualAddresses ||
    source.allRequests ||
    source.earlyRequests ||
    eventfd !== undefined ||
    interfaces.some((face) => face.winUsb);
  const diagnostics = new DiagnosticCollector<FfsDiagnostic>({ location: 'path' });
  const report = (code: string, path: string, messages: readonly Message[]): void => {
    for (const message of messages) if (message) diagnostics.error(code, path, message);
  };
  report('ffs-function', '', [
    interfaces.length === 0 && 'A function needs an interface.',
    interfaces.length > MAX_BUILT_INTERFACES && `Use at most ${MAX_BUILT_INTERFACES} interfaces.`,
    interfaces[0]?.isAlternate && 'The first interface cannot be an alternate setting.',
    endpoints > MAX_BUILT_ENDPOINTS && `Use at most ${MAX_BUILT_ENDPOINTS} endpoints.`,
    version === 1 && needsVersion2 && 'SuperSpeed, WinUSB, an eventfd and flags need version 2.',
    languages.length === 0 && 'Choose a language.',
    new Set(languages).size < languages.length && 'A language is there twice.',
    ...languages.map((language) => outOfRange('A language', language, 1, 0xffff)),
    eventfd !== undefined && outOfRange('The eventfd', eventfd, 0, 2 ** 31 - 1),
  ]);
  const labels = interfaceLabels(interfaces);
  interfaces.forEach((face, at) => report('ffs-interface', labels[at] ?? '', checkInterface(face)));
  return diagnostics.all;
}

/** Gives each interface its number and its alternate setting. */
export function numberInterfaces(
  interfaces: readonly FfsInterface[],
): { face: FfsInterface; number: number; alternate: number }[] {
  let [number, alternate] = [-1, 0];
  return interfaces.map((face) => {
    [number, alternate] =
      face.isAlternate && number >= 0 ? [number, alternate + 1] : [number + 1, 0];
    return { face, number, alternate };
  });
}

export function interfaceLabels(interfaces: readonly FfsInterface[]): string[] {
  return numberInterfaces(interfaces).map(
    ({ number, alternate }) => `Interface ${number}${alternate ? `, setting ${alternate}` : ''}`,
  );
}

function checkInterface(face: FfsInterface): Message[] {
  const { dfu, winUsb, names } = face;
  return [
    outOfRange('The class', face.class, 0, 255),
    outOfRange('The subclass', face.subclass, 0, 255),
    outOfRange('The protocol', face.protocol, 0, 255),
    names.some((name) => name.length > MAX_STRING_UNITS) &&
      `A name has at most ${MAX_STRING_UNITS} characters.`,
    names.some((name) => name.includes('\0')) && 'A name cannot hold a zero byte.',
    dfu && !isDfuClass(face) && 'A DFU descriptor needs class 0xfe and subclass 1.',
    dfu && outOfRange('The detach time-out', dfu.detachTimeoutMs, 0, 0xffff),
    dfu && outOfRange('The transfer size', dfu.transferSize, 1, 0xffff),
    winUsb && face.isAlternate && 'WinUSB is asked for by an interface’s first setting.',
    winUsb &&
      winUsb.guid !== '' &&
      !GUID.test(winUsb.guid) &&
      'The GUID must be 32 hex digits, in groups of 8-4-4-4-12.',
    ...face.endpoints
      .filter(({ type }) => type !== 'bulk')
      .flatMap(({ packetSize, intervalMs }) => [
        outOfRange('A packet size', packetSize, 1, 1024),
        outOfRange('An interval', intervalMs, 1, 255),
      ]),
  ];
}

function outOfRange(what: string, value: number, least: number, most: number): Message {
  const fits = Number.isInteger(value) && value >= least && value <= most;
  return !fits && `${what} must be a whole number from ${least} to ${most}.`;
}
