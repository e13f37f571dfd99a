import {
  bcd,
  classInterface as cdc,
  filling,
  flags,
  guid,
  type Layout,
  rest,
  stringIndex,
  u16,
  u8,
  unit,
  x16,
  x32,
  x8,
} from '../fields.ts';

const VERSION = bcd('bcdVersion', 'The version of this model’s specification.');
const SEGMENT = u16('wMaxSegmentSize', 'The largest frame, with its header.', unit('bytes'));
const SAFE = '{66cf345d-1811-d611-a21a-000102ca9a7f}';

// prettier-ignore
const STATISTICS = [
  'Frames sent', 'Frames received', 'Send errors', 'Receive errors', 'Frames missed',
  ...['sent', 'received'].flatMap((way) =>
    ['Directed', 'Multicast', 'Broadcast'].flatMap((to) => [`${to} bytes ${way}`, `${to} frames ${way}`])),
  'CRC errors', 'Send queue length', 'Alignment errors', 'Single collisions', 'Multiple collisions',
  'Deferred frames', 'Too many collisions', 'Overruns', 'Underruns', 'Heartbeat failures', 'Carrier losses', 'Late collisions',
];

/** By subtype. */
// prettier-ignore
export const CDC: Readonly<Record<number, Layout>> = {
  0x00: cdc('cdc-header', 'CDC header', [
    bcd('bcdCDC', 'The version of the communications class.'),
  ], ({ text }) => `Version ${text('bcdCDC')}`),
  0x01: cdc('cdc-call-management', 'CDC call management', [
    x8('bmCapabilities', 'Whether it dials by itself, and where it takes the commands.', flags(['Manages calls', 'Over the data interface'])),
    u8('bDataInterface', 'The data interface that such commands may use.'),
  ], ({ meaning }) => meaning('bmCapabilities') || 'None'),
  0x02: cdc('cdc-acm', 'CDC abstract control', [
    x8('bmCapabilities', 'The serial port’s requests that it answers.', flags(['Comm features', 'Line coding and serial state', 'Sends break', 'Network connection notices'])),
  ], ({ meaning }) => meaning('bmCapabilities') || 'No optional requests'),
  0x06: cdc('cdc-union', 'CDC union', [
    u8('bControlInterface', 'The interface that takes the group’s requests.'),
    filling(u8('bSubordinateInterface', 'An interface that it controls.')),
  ], ({ text }) => `Interface ${text('bControlInterface')} controls ${text('bSubordinateInterface[0]') || 'nothing'}`),
  0x07: cdc('cdc-countries', 'CDC country selection', [
    stringIndex('iCountryCodeRelDate', 'dates the list of country codes'),
    filling(x16('wCountryCode', 'A country whose telephone network it may use.')),
  ]),
  0x0a: cdc('cdc-network-terminal', 'CDC network channel', [
    u8('bEntityId', 'The number by which other descriptors refer to it.'),
    stringIndex('iName', 'names it'),
    u8('bChannelIndex', 'The channel on the network’s side.'),
    u8('bPhysicalInterface', 'The kind of line.'),
  ]),
  0x0f: cdc('cdc-ethernet', 'CDC Ethernet', [
    stringIndex('iMACAddress', 'holds the MAC address for the host’s end'),
    x32('bmEthernetStatistics', 'The counters that it keeps.', flags(STATISTICS)),
    SEGMENT,
    x16('wNumberMCFilters', 'How many multicast addresses it can filter. Bit 15 means by hash.'),
    u8('bNumberPowerFilters', 'How many packet patterns can wake the host.'),
  ], ({ meaning }) => [meaning('iMACAddress'), `frames of ${meaning('wMaxSegmentSize')}`]),
  0x11: cdc('cdc-handset', 'CDC wireless handset', [VERSION]),
  0x12: cdc('cdc-mdlm', 'CDC mobile direct line', [
    VERSION,
    guid('bGUID', 'Names the protocol on the line.', (id) => (id === SAFE ? 'SAFE networking' : undefined)),
  ], ({ meaning }) => meaning('bGUID')),
  0x13: cdc('cdc-mdlm-detail', 'CDC mobile direct line detail', [
    u8('bGuidDescriptorType', 'Which of that protocol’s details this is.'),
    rest('bDetailData', 'For SAFE: the network capabilities, then the data capabilities.'),
  ]),
  0x14: cdc('cdc-device-management', 'CDC device management', [
    VERSION,
    u16('wMaxCommand', 'The largest command that it takes.', unit('bytes')),
  ]),
  0x15: cdc('cdc-obex', 'CDC OBEX', [VERSION], ({ text }) => `Version ${text('bcdVersion')}`),
  0x1a: cdc('cdc-ncm', 'CDC NCM', [
    bcd('bcdNcmVersion', 'The version of the network control model.'),
    x8('bmNetworkCapabilities', 'The optional requests that it answers.', flags(['Packet filter', 'Net address', 'Encapsulated commands', 'Max datagram size', 'CRC mode', '8-byte input size'])),
  ], ({ meaning }) => meaning('bmNetworkCapabilities')),
  0x1b: cdc('cdc-mbim', 'CDC MBIM', [
    bcd('bcdMBIMVersion', 'The version of the mobile broadband model.'),
    u16('wMaxControlMessage', 'The largest control message.', unit('bytes')),
    u8('bNumberFilters', 'How many packet filters it has.'),
    u8('bMaxFilterSize', 'The longest filter.', unit('bytes')),
    SEGMENT,
    x8('bmNetworkCapabilities', 'The optional requests that it answers.', flags({ 3: 'Max datagram size', 5: '8-byte input size' })),
  ]),
  0x1c: cdc('cdc-mbim-extended', 'CDC MBIM extension', [
    bcd('bcdMBIMExtendedVersion', 'The version of the extension.'),
    u8('bMaxOutstandingCommandMessages', 'How many commands may wait for an answer.'),
    u16('wMTU', 'The operator’s preferred packet size.', unit('bytes')),
  ]),
  0xab: cdc('cdc-phonet', 'CDC Phonet', [
    bcd('bcdVersion', 'Nokia’s own version number. No public specification defines it.'),
  ]),
};
