import {
  attribute,
  BULK_PAIR,
  COMMON,
  endpointIn,
  endpointOut,
  face,
  FLAG,
  hex,
  oneOf,
  ownFolder,
  range,
  text,
  U16,
  U32,
  U8,
  USB_STRING,
} from './build.ts';
import type { FunctionRow } from './types.ts';

const GROUP = 'Sound and video';
const NAME = text(127);

export const midi: FunctionRow = {
  title: 'MIDI 1.0',
  summary: 'MIDI ports for the host, which the device sees in ALSA.',
  group: GROUP,
  module: 'usb_f_midi',
  option: 'CONFIG_USB_CONFIGFS_F_MIDI',
  since: '3.19',
  parts: [
    ownFolder(
      attribute(
        'in_ports',
        'Ports to the host',
        range(0, 16),
        1,
        'How many ports the host can listen to.',
        COMMON,
      ),
      attribute(
        'out_ports',
        'Ports from the host',
        range(0, 16),
        1,
        'How many ports the host can play to.',
        COMMON,
      ),
      attribute('id', 'ALSA card id', text(15), '', 'The card’s short name on the device.'),
      attribute(
        'index',
        'ALSA card number',
        range(-1, 31),
        -1,
        'The card’s number on the device. −1 takes the first that is free.',
      ),
      attribute('buflen', 'Buffer size', range(1, U32), 512, 'The bytes in each transfer.'),
      attribute('qlen', 'Queue length', range(2, U32), 32, 'How many transfers wait each way.'),
      attribute(
        'interface_string',
        'Interface name',
        USB_STRING,
        '',
        'What the host calls the control interface.',
        { since: '7.0' },
      ),
    ),
  ],
  interfaces: () => [face('Control'), face('MIDI', ...BULK_PAIR)],
};

export const midi2: FunctionRow = {
  title: 'MIDI 2.0',
  summary: 'Universal MIDI Packets, with MIDI 1.0 for older hosts. The device sees an ALSA card.',
  group: GROUP,
  module: 'usb_f_midi2',
  option: 'CONFIG_USB_CONFIGFS_F_MIDI2',
  since: '6.6',
  parts: [
    ownFolder(
      attribute(
        'iface_name',
        'Interface name',
        NAME,
        '',
        'What the host calls it. Left empty, it is the first endpoint’s name.',
        COMMON,
      ),
      attribute(
        'process_ump',
        'Answer stream messages',
        FLAG,
        1,
        'The kernel answers the host’s questions about endpoints and blocks. Off, it acts like a device from before UMP 1.1.',
      ),
      attribute(
        'static_block',
        'Static blocks',
        FLAG,
        1,
        'Tells the host that the blocks never change.',
      ),
    ),
    {
      path: 'ep.#',
      title: 'UMP endpoint',
      builtIn: ['ep.0'],
      newName: 'ep.#',
      attributes: [
        attribute('ep_name', 'Name', NAME, '', 'The endpoint’s name on the host.', COMMON),
        attribute(
          'protocol_caps',
          'Protocols',
          oneOf(1, 'MIDI 1.0', 'MIDI 2.0', 'Both'),
          3,
          'Which protocols it can speak.',
        ),
        attribute(
          'protocol',
          'First protocol',
          oneOf(1, 'MIDI 1.0', 'MIDI 2.0'),
          2,
          'The one that it speaks until the host asks for another.',
        ),
        attribute(
          'product_id',
          'Product instance',
          NAME,
          '',
          'Tells this unit from others of its kind, like a serial number.',
        ),
        attribute(
          'manufacturer',
          'Manufacturer',
          hex(0xffffff),
          0,
          'The maker’s System Exclusive id.',
        ),
        attribute('family', 'Family', hex(U16), 0, 'The maker’s number for the product family.'),
        attribute('model', 'Model', hex(U16), 0, 'The maker’s number for the model.'),
        attribute(
          'sw_revision',
          'Software revision',
          hex(U32),
          0,
          'Four bytes of version, in the maker’s own form.',
        ),
      ],
    },
    {
      path: 'ep.#/block.#',
      title: 'Function block',
      builtIn: ['ep.0/block.0'],
      newName: 'block.#',
      attributes: [
        attribute('name', 'Name', NAME, '', 'The block’s name on the host.', COMMON),
        attribute(
          'direction',
          'Direction',
          oneOf(1, 'Input', 'Output', 'Both ways'),
          3,
          'Whether the block receives, sends or does both.',
          COMMON,
        ),
        attribute(
          'first_group',
          'First group',
          range(0, 15),
          0,
          'The first of the 16 UMP groups that it uses, from 0.',
          COMMON,
        ),
        attribute('num_groups', 'Groups', range(1, 16), 1, 'How many groups it spans.', COMMON),
        attribute(
          'midi1_first_group',
          'First MIDI 1.0 group',
          range(0, 15),
          0,
          'The first of its groups that a MIDI 1.0 host sees as a port.',
        ),
        attribute(
          'midi1_num_groups',
          'MIDI 1.0 groups',
          range(0, 16),
          0,
          'How many of them it sees.',
          { builtInInitial: '1' },
        ),
        attribute(
          'ui_hint',
          'Shown as',
          oneOf(0, 'Unknown', 'Receiver', 'Sender', 'Both'),
          3,
          'How a host’s programs should list it.',
        ),
        attribute(
          'is_midi1',
          'Stands for MIDI 1.0',
          oneOf(0, 'No', 'Yes', 'Yes, at 31.25 kbit/s'),
          0,
          'Whether an old MIDI port is behind it.',
        ),
        attribute(
          'midi_ci_version',
          'MIDI-CI version',
          range(0, 1),
          0,
          'The version of capability inquiry that it speaks, or 0 for none.',
        ),
        attribute(
          'sysex8_streams',
          'SysEx8 streams',
          range(0, U8),
          0,
          'How many 8-bit System Exclusive messages it can take at once.',
        ),
        attribute('active', 'Active', FLAG, 1, 'An inactive block is listed, and not used.'),
      ],
    },
  ],
  interfaces(settings) {
    // The setting for MIDI 1.0 has endpoints of its own, which follow the very first block.
    const direction = settings.number('ep.0/block.0/direction');
    const legacy = [direction !== 2 && endpointIn('bulk'), direction !== 1 && endpointOut('bulk')];
    const pairs = Array.from({ length: settings.count('ep.#') }, () => [
      endpointIn('interrupt'),
      endpointOut('bulk'),
    ]).flat();
    return [face('Control'), face('MIDI', ...legacy, ...pairs)];
  },
};
