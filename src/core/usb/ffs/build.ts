import { ENDPOINT_IN, type Speed, SPEEDS, TRANSFER_TYPES, TYPE } from '../decode/codes.ts';
import { MICROSOFT_INDEX, REGISTRY_STRING } from '../decode/layouts/microsoft.ts';
import { bitsOf } from '../decode/numbers.ts';
import { PACKET_LIMITS } from '../decode/speed.ts';
import { FLAG, MAGIC } from './format.ts';
import {
  type FfsDfu,
  type FfsEndpoint,
  type FfsFunction,
  type FfsInterface,
  checkFfs,
  numberInterfaces,
} from './function.ts';

export interface FfsBlobs {
  readonly descriptors: Uint8Array<ArrayBuffer>;
  readonly strings: Uint8Array<ArrayBuffer>;
}

const ASYNCHRONOUS = 0x04;
const DFU_1_1 = 0x0110;
const MICROSOFT_OS_1 = 0x0100;
const MICROFRAMES_A_MS = 8;

const u16 = (value: number): number[] => [bitsOf(value, 0, 8), bitsOf(value, 8, 8)];
const u32 = (value: number): number[] => [...u16(value), ...u16(bitsOf(value, 16, 16))];
const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const cString = (text: string): number[] => [...new TextEncoder().encode(text), 0];
const descriptor = (type: number, ...body: number[]): number[] => [body.length + 2, type, ...body];

/** Throws the first error that `checkFfs` finds. */
export function buildFfs(source: FfsFunction): FfsBlobs {
  const [error] = checkFfs(source);
  if (error) throw new Error(error.path ? `${error.path}: ${error.message}` : error.message);
  const named = source.interfaces.filter(({ names }) => names.some(Boolean));
  return { descriptors: descriptorsBlob(source, named), strings: stringsBlob(source, named) };
}

function blob(magic: number, body: number[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from([...u32(magic), ...u32(body.length + 8), ...body]);
}

function descriptorsBlob(source: FfsFunction, named: FfsInterface[]): Uint8Array<ArrayBuffer> {
  const speeds = SPEEDS.slice(0, SPEEDS.indexOf(source.topSpeed) + 1);
  const lists = speeds.map((speed) => descriptorsAt(speed, source, named));
  if (source.version === 1) {
    const counts = [0, 1].flatMap((at) => u32(lists[at]?.length ?? 0));
    return blob(MAGIC.descriptorsV1, [...counts, ...lists.flat(2)]);
  }
  const { eventfd } = source;
  const features = microsoftFeatures(source);
  if (features.length > 0) lists.push(features);
  const flags = [
    ...speeds.map((speed) => FLAG[speed]),
    features.length > 0 && FLAG.microsoft,
    source.virtualAddresses && FLAG.virtualAddresses,
    eventfd !== undefined && FLAG.eventfd,
    source.allRequests && FLAG.allRequests,
    source.earlyRequests && FLAG.earlyRequests,
  ].reduce<number>((all, flag) => all | Number(flag), 0);
  return blob(MAGIC.descriptorsV2, [
    ...u32(flags),
    ...(eventfd === undefined ? [] : u32(eventfd)),
    ...lists.flatMap((list) => u32(list.length)),
    ...lists.flat(2),
  ]);
}

function descriptorsAt(speed: Speed, source: FfsFunction, named: FfsInterface[]): number[][] {
  let endpoints = 0;
  return numberInterfaces(source.interfaces).flatMap(({ face, number, alternate }) => [
    descriptor(
      TYPE.interface,
      ...[number, alternate, face.endpoints.length],
      ...[face.class, face.subclass, face.protocol, named.indexOf(face) + 1],
    ),
    ...(face.dfu ? [dfuDescriptor(face.dfu)] : []),
    ...face.endpoints.flatMap((endpoint) => endpointDescriptors(endpoint, ++endpoints, speed)),
  ]);
}

function dfuDescriptor(dfu: FfsDfu): number[] {
  const bits = [dfu.canDownload, dfu.canUpload, dfu.answersAfterManifesting, dfu.detachesByItself];
  return descriptor(
    TYPE.functional,
    bits.reduce((all, isSet, bit) => all | (Number(isSet) << bit), 0),
    ...[dfu.detachTimeoutMs, dfu.transferSize, DFU_1_1].flatMap(u16),
  );
}

function endpointDescriptors(endpoint: FfsEndpoint, number: number, speed: Speed): number[][] {
  const { type, direction } = endpoint;
  const limit = PACKET_LIMITS[speed][type];
  const size = type === 'bulk' ? limit : Math.min(endpoint.packetSize, limit);
  const own = descriptor(
    TYPE.endpoint,
    number | (direction === 'in' ? ENDPOINT_IN : 0),
    TRANSFER_TYPES.indexOf(type) | (type === 'isochronous' ? ASYNCHRONOUS : 0),
    ...u16(size),
    intervalAt(speed, endpoint),
  );
  const companion = descriptor(TYPE.companion, 0, 0, ...u16(type === 'bulk' ? 0 : size));
  return speed === 'super' ? [own, companion] : [own];
}

function intervalAt(speed: Speed, { type, intervalMs }: FfsEndpoint): number {
  if (type === 'bulk') return 0;
  if (type === 'interrupt' && speed === 'full') return intervalMs;
  return Math.floor(Math.log2(intervalMs * (speed === 'full' ? 1 : MICROFRAMES_A_MS))) + 1;
}

function microsoftFeatures({ interfaces }: FfsFunction): number[][] {
  return numberInterfaces(interfaces).flatMap(({ face: { winUsb }, number }) => {
    if (!winUsb) return [];
    // Each feature here has one entry.
    const feature = (index: number, entry: number[]): number[] => {
      const rest = [...[MICROSOFT_OS_1, index, 1].flatMap(u16), ...entry];
      return [number, ...u32(rest.length + 5), ...rest];
    };
    const ids = [number, 1, ...cString('WINUSB'), ...zeros(1 + 8 + 6)];
    return [
      feature(MICROSOFT_INDEX.compatibleIds, ids),
      ...(winUsb.guid ? [feature(MICROSOFT_INDEX.properties, guidProperty(winUsb.guid))] : []),
    ];
  });
}

function guidProperty(guid: string): number[] {
  const name = cString('DeviceInterfaceGUID');
  const data = cString(`{${guid.replace(/[{}]/g, '')}}`);
  const body = [
    ...u32(REGISTRY_STRING),
    ...u16(name.length),
    ...name,
    ...u32(data.length),
    ...data,
  ];
  return [...u32(body.length + 4), ...body];
}

function stringsBlob(source: FfsFunction, named: FfsInterface[]): Uint8Array<ArrayBuffer> {
  const languages = named.length > 0 ? source.languages : [];
  return blob(MAGIC.strings, [
    ...u32(named.length),
    ...u32(languages.length),
    ...languages.flatMap((language, at) => [
      ...u16(language),
      ...named.flatMap(({ names }) => cString(names[at] || (names.find(Boolean) ?? ''))),
    ]),
  ]);
}
