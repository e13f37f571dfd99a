import { LinkError } from '../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { concatBytes } from '../../../core/text/bytes.ts';
import { DEVICE_DESCRIPTOR_BYTES } from '../../../core/usb/descriptors.ts';
import { TYPE } from '../../../core/usb/decode/codes.ts';
import { decode } from '../../../core/usb/decode/index.ts';
import { MICROSOFT_STRING_INDEX, US_ENGLISH } from '../../../core/usb/decode/layouts/strings.ts';
import { numberAt } from '../../../core/usb/decode/numbers.ts';
import {
  allNodes,
  type DescriptorNode,
  isNumber,
  ofType,
  valueOf,
} from '../../../core/usb/decode/tree.ts';
import { standardRequests } from '../../../core/usb/requests.ts';
import { DescriptorReader, CONFIGURATION_HEAD, MAX_SHORT_BYTES } from '../descriptor-reader.ts';
import { shownName } from '../shown-text.ts';
import {
  compatibleIdsFollowUp,
  type FollowUp,
  interfaceFollowUps,
  platformFollowUps,
  propertiesFollowUp,
} from './follow-ups.ts';
import type { Inspection, Part } from './inspection.ts';

const { getDescriptor } = standardRequests;
const BOS_HEAD = { length: 5, sizeAt: 2 };
const QUALIFIER_BYTES = 10;
/** Linux has the same limit. */
const MAX_CONFIGURATIONS = 8;
/** iLandingPage counts URLs, not strings. */
const STRING_FIELD = /^i(?!LandingPage)[A-Z]/;

/** Asks a device for every descriptor that it has. Rejects with a `LinkError`. */
export function readDevice(shared: SharedUsbDevice, signal?: AbortSignal): Promise<Inspection> {
  return shared.use((device) =>
    new DeviceReader(shared, new DescriptorReader(device, signal)).read(),
  );
}

function nodesOf({ bytes, kind, stringIndices }: Part): DescriptorNode[] {
  return allNodes(decode(bytes, { kind, stringIndices }).nodes);
}

class DeviceReader {
  private readonly extras: Part[] = [];
  private readonly gaps: string[] = [];
  private readonly strings = new Map<number, string>();

  constructor(
    private readonly shared: SharedUsbDevice,
    private readonly reader: DescriptorReader,
  ) {}

  async read(): Promise<Inspection> {
    const { reader, extras, gaps, strings } = this;
    const device = await reader.read(getDescriptor(TYPE.device, 0), DEVICE_DESCRIPTOR_BYTES);
    if (!device) throw new LinkError('transfer-failed', 'It gave no device descriptor.');
    const version = numberAt(device, 2, 2);
    const configurations = await this.readConfigurations(TYPE.configuration, device[17] ?? 0);
    const main = chain('Device', [device, ...configurations]);
    const nodes = nodesOf(main);

    if (version >= 0x200 && version < 0x300) await this.readOtherSpeed();
    if (version > 0x200) await this.readBos();
    for (const configuration of ofType(nodes, 'configuration')) {
      for (const followUp of interfaceFollowUps(configuration)) await this.follow(followUp);
    }
    const stringsPart = await this.readStrings([...nodes, ...extras.flatMap(nodesOf)]);
    const [microsoft] = stringsPart ? ofType(nodesOf(stringsPart), 'ms-os-string') : [];
    if (microsoft) await this.readMicrosoft(valueOf(microsoft, 'bMS_VendorCode') ?? 0, nodes);

    const parts = [main, ...(stringsPart ? [stringsPart] : []), ...extras] as const;
    return { origin: shownName(this.shared.name), parts, strings, gaps };
  }

  private async readConfigurations(type: number, count: number): Promise<Uint8Array[]> {
    const name = type === TYPE.configuration ? 'Configuration' : 'Other-speed configuration';
    const all: Uint8Array[] = [];
    for (let index = 0; index < Math.min(count, MAX_CONFIGURATIONS); index++) {
      const bytes = await this.reader.readWhole(getDescriptor(type, index), CONFIGURATION_HEAD);
      if (bytes) all.push(bytes);
      else this.gaps.push(`${name} ${index + 1} of ${count}: the request was refused.`);
    }
    if (count > MAX_CONFIGURATIONS) {
      this.gaps.push(`${name}s: only the first ${MAX_CONFIGURATIONS} of ${count} were read.`);
    }
    return all;
  }

  /** A device with only one speed must refuse this request, so a refusal is not reported. */
  private async readOtherSpeed(): Promise<void> {
    const qualifier = await this.reader.read(getDescriptor(TYPE.qualifier, 0), QUALIFIER_BYTES);
    if (!qualifier) return;
    const configurations = await this.readConfigurations(TYPE.otherSpeed, qualifier[8] ?? 0);
    this.extras.push(chain('Other speed', [qualifier, ...configurations]));
  }

  private async readBos(): Promise<void> {
    const setup = getDescriptor(TYPE.bos, 0);
    const bos = await this.follow({ title: 'BOS', kind: 'descriptors', setup, size: BOS_HEAD });
    for (const followUp of platformFollowUps(bos ? nodesOf(bos) : [])) await this.follow(followUp);
  }

  /** Reads the strings that `referrers` point to, in the device's first language. */
  private async readStrings(referrers: readonly DescriptorNode[]): Promise<Part | undefined> {
    const ask = (index: number, language = 0): Promise<Uint8Array | undefined> =>
      this.reader.read(getDescriptor(TYPE.string, index, language), MAX_SHORT_BYTES);
    const wanted = referrers
      .flatMap(({ fields }) => fields.filter(isNumber))
      .filter(({ name, value }) => value > 0 && STRING_FIELD.test(name))
      .map(({ value }) => value);
    const found = new Map<number, Uint8Array>();
    const keep = (index: number, bytes: Uint8Array | undefined): boolean => {
      // The strings are joined into one chain, where a wrong length would spoil all that follow.
      const isSound = bytes !== undefined && bytes[0] === bytes.length && bytes[1] === TYPE.string;
      if (isSound) found.set(index, bytes);
      return isSound;
    };

    const languages = await ask(0);
    keep(0, languages);
    const language = (languages && numberAt(languages, 2, 2)) || US_ENGLISH;
    for (const index of [...new Set(wanted)].sort((a, b) => a - b)) {
      const bytes = await ask(index, language);
      if (keep(index, bytes))
        this.strings.set(index, new TextDecoder('utf-16le').decode(bytes?.subarray(2)));
      else
        this.gaps.push(
          `String ${index}: ${bytes ? 'the answer is no string descriptor' : 'the request was refused'}.`,
        );
    }
    keep(MICROSOFT_STRING_INDEX, await ask(MICROSOFT_STRING_INDEX));
    if (found.size === 0) return undefined;
    return { ...chain('Strings', [...found.values()]), stringIndices: [...found.keys()] };
  }

  private async readMicrosoft(vendorCode: number, nodes: readonly DescriptorNode[]): Promise<void> {
    await this.follow(compatibleIdsFollowUp(vendorCode));
    if (this.shared.transport === 'usb') {
      this.gaps.push('Microsoft OS properties: WebUSB cannot send the request for them.');
      return;
    }
    const numbers = ofType(nodes, 'interface').flatMap(
      (face) => valueOf(face, 'bInterfaceNumber') ?? [],
    );
    for (const number of new Set(numbers))
      await this.follow(propertiesFollowUp(vendorCode, number));
  }

  private async follow(followUp: FollowUp): Promise<Part | undefined> {
    const { title, kind, size, isOptional } = followUp;
    const answer = await this.readFollowUp(followUp);
    if (typeof answer === 'string') {
      if (!isOptional) this.gaps.push(`${title}: ${answer}.`);
      return undefined;
    }
    if (isOptional && typeof size !== 'number' && answer.length <= size.length) return undefined;
    const part = { title, kind, bytes: answer };
    this.extras.push(part);
    return part;
  }

  /** Returns the bytes, or the reason why there are none. Claims the interface if that is needed. */
  private async readFollowUp({ setup, size, place }: FollowUp): Promise<Uint8Array | string> {
    const { shared, reader } = this;
    const ask = async (): Promise<Uint8Array | string> =>
      (await (typeof size === 'number'
        ? reader.read(setup, size)
        : reader.readWhole(setup, size))) ?? 'the request was refused';
    if (!place) return ask();
    // Only HID and audio interfaces get here, and WebUSB lets no page claim those classes.
    if (shared.transport === 'usb') return 'browsers keep this class of interface from pages';
    const inUse = shared.device.configuration?.configurationValue ?? place.configurationValue;
    if (inUse !== place.configurationValue) {
      return `configuration ${place.configurationValue} is not the one in use`;
    }
    return shared.isClaimed(place.interfaceNumber) ? ask() : shared.useInterface(place, ask);
  }
}

function chain(title: string, pieces: readonly Uint8Array[]): Part {
  return { title, kind: 'descriptors', bytes: concatBytes(pieces) };
}
