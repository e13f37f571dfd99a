// Checks what Windows and browsers need of a gadget that Linux would bind anyway.
import { baseName } from '../../text/path.ts';
import { outlineOf } from '../daemon.ts';
import {
  type Changes,
  functionOwner,
  gadgetOwner,
  inTurn,
  moveFunction,
  setValues,
} from '../edit.ts';
import { linksIn } from '../folders.ts';
import { type Gadget, type GadgetFunction, places, typeOf } from '../gadget.ts';
import {
  GROUPED_INTERFACES,
  MICROSOFT_SIGNATURE,
  NCM_FOR_WINDOWS,
  offerMicrosoftDescriptors,
  offerWebUsb,
  RNDIS_FOR_WINDOWS,
} from '../recipes.ts';
import { valueIn, valueOf } from '../table.ts';
import { GADGET_PARTS } from '../table/device.ts';
import type { GadgetFix, GadgetCollector } from './diagnostic.ts';

const VENDOR_CLASS_TYPES = ['gser', 'Loopback', 'SourceSink'];
const OFFER = { label: 'Set them up', edit: offerMicrosoftDescriptors };

export function checkHosts(gadget: Gadget, diagnostics: GadgetCollector): void {
  const own = (path: string): string => valueIn(GADGET_PARTS, gadget.values, path);
  const isOffered = own('os_desc/use') === '1';
  const [link] = linksIn(GADGET_PARTS, gadget.values, 'os_desc');
  if (isOffered && own('os_desc/qw_sign') !== MICROSOFT_SIGNATURE)
    diagnostics.warning(
      'windows-descriptors',
      'os_desc/qw_sign',
      `Windows ignores the OS descriptors unless the signature is ${MICROSOFT_SIGNATURE}.`,
      OFFER,
    );
  else if (isOffered && !link)
    diagnostics.warning(
      'windows-descriptors',
      'os_desc',
      'The OS descriptors name no configuration, so Linux will not give them.',
      OFFER,
    );

  const seen =
    gadget.configurations.find(({ name }) => name === baseName(link?.[1] ?? '')) ??
    gadget.configurations[0];
  const members = seen?.functions ?? [];
  const isMember = new Set(members);
  for (const fn of gadget.functions.filter(({ name }) => isMember.has(name)))
    checkForWindows(fn, members, isOffered, diagnostics);

  const deviceClass = ['bDeviceClass', 'bDeviceSubClass', 'bDeviceProtocol'].map(own).join(' ');
  if (members.length > 1 && !['0x00 0x00 0x00', '0xef 0x02 0x01'].includes(deviceClass)) {
    const fix = {
      label: 'Use 0xef, 0x02, 0x01',
      edit: setValues(gadgetOwner(gadget), GROUPED_INTERFACES),
    };
    diagnostics.warning(
      'windows-composite',
      'bDeviceClass',
      'With this class, Windows does not give each function its own driver.',
      fix,
    );
  } else if (members.length > 1 && gadget.configurations.length > 1)
    diagnostics.note(
      'windows-configurations',
      'configurations',
      'With several configurations, Windows does not give each function its own driver unless an INF file says so.',
    );

  if (own('webusb/use') !== '1') return;
  if (own('webusb/bcdVersion') !== '0x0100')
    diagnostics.warning(
      'webusb',
      'webusb/bcdVersion',
      'Browsers ignore the WebUSB descriptor unless its version is 0x0100.',
      { label: 'Set it', edit: offerWebUsb },
    );
  if (!/^(https?:\/\/\S+)?$/i.test(own('webusb/landingPage')))
    diagnostics.warning(
      'webusb',
      'webusb/landingPage',
      'The landing page must be an address that starts with https://.',
    );
}

function checkForWindows(
  fn: GadgetFunction,
  members: readonly string[],
  isOffered: boolean,
  diagnostics: GadgetCollector,
): void {
  const [type, place] = [typeOf(fn.name), places.function(fn.name)];
  const isNamed = (id: string): boolean =>
    isOffered && valueOf(fn, `os_desc/interface.${type}/compatible_id`) === id;
  const naming = (changes: Changes): GadgetFix => ({
    ...OFFER,
    edit: inTurn(setValues(functionOwner(fn), changes), offerMicrosoftDescriptors),
  });
  if (type === 'rndis') {
    const hasKnownClass =
      ['class', 'subclass', 'protocol'].map((name) => valueOf(fn, name)).join(' ') === 'ef 04 01';
    if (!hasKnownClass && !isNamed('RNDIS'))
      diagnostics.warning(
        'windows-rndis',
        place,
        'Windows takes this for a serial port, unless Microsoft OS descriptors say RNDIS or its class is ef, 04, 01.',
        naming(RNDIS_FOR_WINDOWS),
      );
    const [first = fn.name] = members;
    if (first !== fn.name && typeOf(first) !== 'rndis')
      diagnostics.warning(
        'windows-rndis-order',
        place,
        'Windows may not start RNDIS unless it is the first function.',
        { label: 'Put it first', edit: moveFunction(fn.name, first) },
      );
  } else if (type === 'ncm' && !isNamed('WINNCM'))
    diagnostics.note(
      'windows-ncm',
      place,
      'Windows 10 loads its NCM driver only if Microsoft OS descriptors say WINNCM.',
      naming(NCM_FOR_WINDOWS),
    );
  else if (type === 'ffs' && outlineOf(fn)?.hasMicrosoftOs && !isOffered)
    diagnostics.warning(
      'windows-winusb',
      place,
      'Its descriptors ask for WinUSB, but the gadget offers no Microsoft OS descriptors.',
      OFFER,
    );
  else if (VENDOR_CLASS_TYPES.includes(type))
    diagnostics.note(
      'windows-winusb',
      place,
      `${type} cannot ask for a driver. On Windows, WebUSB reaches it only after WinUSB has been installed for it by hand.`,
    );
}
