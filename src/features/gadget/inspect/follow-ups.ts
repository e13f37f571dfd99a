import type { InterfacePlace } from '../../../io/transports/shared-usb-device.ts';
import { TYPE } from '../../../core/usb/decode/codes.ts';
import type { Kind } from '../../../core/usb/decode/kinds.ts';
import { MICROSOFT_PLATFORM, WEBUSB_PLATFORM } from '../../../core/usb/decode/layouts/bos.ts';
import { MICROSOFT_INDEX } from '../../../core/usb/decode/layouts/microsoft.ts';
import { allNodes, type DescriptorNode, ofType, valueOf } from '../../../core/usb/decode/tree.ts';
import { type ControlSetup, standardRequests } from '../../../core/usb/requests.ts';
import { type Head, MAX_SHORT_BYTES } from '../descriptor-reader.ts';

/** A descriptor that others point to, and that has a request of its own. */
export interface FollowUp {
  readonly title: string;
  readonly kind: Kind;
  readonly setup: ControlSetup;
  readonly size: number | Head;
  /** The interface that must be claimed first. */
  readonly place?: InterfacePlace;
  /** Its absence is not reported. A device without it refuses the request, or sends only the head. */
  readonly isOptional?: boolean;
}

const WEBUSB_GET_URL = 2;

function vendorRequest(request: number, value: number, index: number): ControlSetup {
  return { requestType: 'vendor', recipient: 'device', request, value, index };
}

/** HID's report descriptors and MIDI 2.0's group terminal blocks. */
export function interfaceFollowUps(configuration: DescriptorNode): FollowUp[] {
  const configurationValue = valueOf(configuration, 'bConfigurationValue') ?? 0;
  return ofType(configuration.children, 'interface').flatMap((face): FollowUp[] => {
    const interfaceNumber = valueOf(face, 'bInterfaceNumber') ?? 0;
    const place = { configurationValue, interfaceNumber };
    const get = (type: number, index: number): ControlSetup => ({
      ...standardRequests.getDescriptor(type, index, interfaceNumber),
      recipient: 'interface',
    });
    const [hid] = ofType(face.children, 'hid');
    if (hid) {
      const size = valueOf(hid, 'wDescriptorLength[0]') ?? 0;
      const title = `HID report, interface ${interfaceNumber}`;
      return [{ title, kind: 'hid-report', setup: get(TYPE.hidReport, 0), size, place }];
    }
    if (ofType(allNodes([face]), 'midi2-endpoint').length === 0) return [];
    const setup = get(TYPE.terminalBlock, valueOf(face, 'bAlternateSetting') ?? 0);
    const title = `MIDI 2.0 blocks, interface ${interfaceNumber}`;
    return [{ title, kind: 'descriptors', setup, size: { length: 5, sizeAt: 3 }, place }];
  });
}

/** The descriptors that a BOS's platform capabilities point to. */
export function platformFollowUps(nodes: readonly DescriptorNode[]): FollowUp[] {
  return ofType(nodes, 'platform').flatMap((node): FollowUp[] => {
    const is = (platform: string): boolean => node.fields.some(({ text }) => text === platform);
    const value = (name: string): number => valueOf(node, name) ?? 0;
    if (is(WEBUSB_PLATFORM) && value('iLandingPage')) {
      const setup = vendorRequest(value('bVendorCode'), value('iLandingPage'), WEBUSB_GET_URL);
      return [{ title: 'WebUSB URL', kind: 'webusb-url', setup, size: MAX_SHORT_BYTES }];
    }
    if (!is(MICROSOFT_PLATFORM)) return [];
    const setup = vendorRequest(value('bMS_VendorCode[0]'), 0, MICROSOFT_INDEX.descriptorSet);
    const size = value('wMSOSDescriptorSetTotalLength[0]');
    return [{ title: 'Microsoft OS 2.0', kind: 'ms-os-2', setup, size }];
  });
}

export function compatibleIdsFollowUp(vendorCode: number): FollowUp {
  const setup = vendorRequest(vendorCode, 0, MICROSOFT_INDEX.compatibleIds);
  return { title: 'Microsoft OS ids', kind: 'ms-os-1', setup, size: { length: 16, sizeAt: 0 } };
}

/** The interface goes in wValue's low byte, where Windows puts it, whatever its specification says. */
export function propertiesFollowUp(vendorCode: number, interfaceNumber: number): FollowUp {
  const setup = vendorRequest(vendorCode, interfaceNumber, MICROSOFT_INDEX.properties);
  return {
    title: `Microsoft OS properties, interface ${interfaceNumber}`,
    kind: 'ms-os-1',
    setup: { ...setup, recipient: 'interface' },
    size: { length: 10, sizeAt: 0 },
    isOptional: true,
  };
}
