import {
  attribute,
  COMMON,
  endpointIn,
  endpointOut,
  face,
  FLAG,
  oneOf,
  ownFolder,
  PAGE_BYTES,
  range,
  text,
  U32,
} from './build.ts';
import type { Attribute, FunctionRow, InterfaceShape, Settings } from './types.ts';

const GROUP = 'Sound and video';
const DECIBELS = range(-0x8000, 0x7fff);
const NAME = text(125);
const VOLUME = { since: '5.15' };

/** The kernel names each side as the device sees it: it captures what the host plays. */
export const SIDES = { c: 'Speaker', p: 'Microphone' } as const;
type Side = keyof typeof SIDES;

function stream(side: Side, rate: number, channelMask: number): Attribute[] {
  const who = SIDES[side];
  const way = side === 'c' ? 'from the host to the device' : 'from the device to the host';
  const layouts = [
    ['0', 'Off'],
    ['1', 'Mono'],
    ['3', 'Stereo'],
    ['63', '5.1'],
  ] as const;
  return [
    attribute(
      `${side}_chmask`,
      `${who} channels`,
      range(0, channelMask, layouts),
      3,
      `One bit for each channel ${way}: 1 is mono, 3 is stereo, and 0 turns this way off.`,
      COMMON,
    ),
    attribute(
      `${side}_srate`,
      `${who} sample rates`,
      { type: 'list', max: 0xffffff, most: 10, separator: ',' },
      rate,
      'In hertz. Linux 5.18 and later take up to ten.',
      COMMON,
    ),
    attribute(
      `${side}_ssize`,
      `${who} sample size`,
      oneOf(1, '8 bits', '16 bits', '24 bits', '32 bits'),
      2,
      'The size of one channel’s sample.',
      COMMON,
    ),
    attribute(
      `${side}_mute_present`,
      `${who} mute control`,
      FLAG,
      1,
      'Gives the host a mute switch, which the device sees in ALSA.',
      VOLUME,
    ),
    attribute(
      `${side}_volume_present`,
      `${who} volume control`,
      FLAG,
      1,
      'Gives the host a volume control. The samples are not scaled.',
      VOLUME,
    ),
    attribute(
      `${side}_volume_min`,
      `${who} lowest volume`,
      DECIBELS,
      -25600,
      'In 256ths of a decibel.',
      VOLUME,
    ),
    attribute(
      `${side}_volume_max`,
      `${who} highest volume`,
      DECIBELS,
      0,
      'In 256ths of a decibel.',
      VOLUME,
    ),
    attribute(
      `${side}_volume_res`,
      `${who} volume step`,
      range(1, 0x7fff),
      256,
      'In 256ths of a decibel. It must divide the range evenly.',
      VOLUME,
    ),
  ];
}

function label(name: string, what: string, initial: string): Attribute {
  return attribute(name, `${what} name`, NAME, initial, 'A name that the host’s mixer may show.', {
    since: '6.12',
  });
}

function names(side: Side, input: string, output: string): Attribute[] {
  const [who, onHost] = [SIDES[side], side === 'c' ? 'Playback' : 'Capture'];
  return [
    label(`${side}_it_name`, `${who} input terminal`, input),
    label(`${side}_it_ch_name`, `${who} channel`, `${onHost} Channels`),
    label(`${side}_ot_name`, `${who} output terminal`, output),
    label(`${side}_fu_vol_name`, `${who} volume`, `${onHost} Volume`),
  ];
}

function general(name: string): Attribute[] {
  return [
    attribute('function_name', 'Name', NAME, name, 'What the host calls the sound card.', {
      ...COMMON,
      since: '5.18',
    }),
    attribute(
      'req_number',
      'Queue length',
      range(1, U32),
      2,
      'How many transfers wait each way. More ride out a busy processor, and add delay.',
      { since: '4.11' },
    ),
  ];
}

function interfaces(settings: Settings, hasFeedback: boolean): InterfaceShape[] {
  const isOn = (side: Side): boolean => settings.number(`${side}_chmask`) !== 0;
  const hasControls = (side: Side): boolean =>
    isOn(side) &&
    settings.number(`${side}_mute_present`) + settings.number(`${side}_volume_present`) > 0;
  return [
    face('Control', (hasControls('c') || hasControls('p')) && endpointIn('interrupt')),
    ...(isOn('c')
      ? [face(SIDES.c, endpointOut('isochronous'), hasFeedback && endpointIn('isochronous'))]
      : []),
    ...(isOn('p') ? [face(SIDES.p, endpointIn('isochronous'))] : []),
  ];
}

export const uac1: FunctionRow = {
  title: 'Sound card (Audio 1)',
  summary: 'A speaker and a microphone that every host knows. The device sees an ALSA card.',
  group: GROUP,
  module: 'usb_f_uac1',
  option: 'CONFIG_USB_CONFIGFS_F_UAC1',
  since: '4.13',
  parts: [
    ownFolder(
      ...general('AC Interface'),
      ...stream('c', 48000, 0xfff),
      ...stream('p', 48000, 0xfff),
      ...names('c', 'Playback Input terminal', 'Playback Output terminal'),
      ...names('p', 'Capture Input terminal', 'Capture Output terminal'),
    ),
  ],
  interfaces: (settings) => interfaces(settings, false),
};

function timing(side: Side, terminal: number): Attribute[] {
  const intervals = oneOf(0, 'Automatic', '125 µs', '250 µs', '500 µs', '1 ms');
  return [
    attribute(
      `${side}_hs_bint`,
      `${SIDES[side]} interval`,
      intervals,
      0,
      'The time between packets at high speed. Automatic takes the longest that carries the sound.',
      { since: '5.18' },
    ),
    attribute(
      `${side}_terminal_type`,
      `${SIDES[side]} terminal type`,
      range(0, 0x7fff),
      terminal,
      'What the terminal claims to be: 513 a microphone, 769 a speaker, 1026 a headset.',
      { since: '6.7' },
    ),
  ];
}

export const uac2: FunctionRow = {
  title: 'Sound card (Audio 2)',
  summary:
    'A speaker and a microphone with high rates and many channels. The device sees an ALSA card.',
  group: GROUP,
  module: 'usb_f_uac2',
  option: 'CONFIG_USB_CONFIGFS_F_UAC2',
  since: '3.19',
  parts: [
    ownFolder(
      ...general('Source/Sink'),
      ...stream('c', 64000, 0x07ffffff),
      ...stream('p', 48000, 0x07ffffff),
      attribute(
        'c_sync',
        'Speaker clock',
        {
          type: 'choice',
          options: [
            ['async', 'The device’s'],
            ['adaptive', 'The host’s'],
          ],
        },
        'async',
        'Whose clock paces the sound. The device’s needs one more endpoint, for feedback.',
        { since: '5.14' },
      ),
      attribute(
        'fb_max',
        'Clock headroom',
        range(0, U32),
        5,
        'How far above its rate the stream may be asked to run, in thousandths.',
        { since: '5.14' },
      ),
      ...timing('c', 513),
      ...timing('p', 769),
      label('if_ctrl_name', 'Control interface', 'Topology Control'),
      label('clksrc_in_name', 'Input clock', 'Input Clock'),
      label('clksrc_out_name', 'Output clock', 'Output Clock'),
      ...names('c', 'USBH Out', 'USBD In'),
      ...names('p', 'USBD Out', 'USBH In'),
    ),
  ],
  interfaces: (settings) => interfaces(settings, settings.text('c_sync') === 'async'),
};

function alsaFile(name: string, what: string, initial: string): Attribute {
  return attribute(
    name,
    `${what} file`,
    text(PAGE_BYTES),
    initial,
    'The ALSA device file that the function opens.',
    { isRetired: true },
  );
}

export const uac1Legacy: FunctionRow = {
  title: 'Speaker (legacy Audio 1)',
  summary: 'Plays the host’s sound straight to the device’s own sound card, which must exist.',
  group: GROUP,
  module: 'usb_f_uac1_legacy',
  option: 'CONFIG_USB_CONFIGFS_F_UAC1_LEGACY',
  since: '4.13',
  parts: [
    ownFolder(
      attribute(
        'audio_buf_size',
        'Sound buffer',
        range(1, U32),
        48000,
        'The bytes that are gathered before they are played.',
        COMMON,
      ),
      attribute(
        'req_buf_size',
        'Transfer size',
        range(1, U32),
        200,
        'The bytes in each isochronous transfer.',
      ),
      attribute(
        'req_count',
        'Queue length',
        range(1, U32),
        256,
        'How many transfers wait on the endpoint.',
      ),
      alsaFile('fn_play', 'Playback', '/dev/snd/pcmC0D0p'),
      alsaFile('fn_cap', 'Capture', '/dev/snd/pcmC0D0c'),
      alsaFile('fn_cntl', 'Control', '/dev/snd/controlC0'),
    ),
  ],
  interfaces: () => [face('Control'), face(SIDES.c, endpointOut('isochronous'))],
};
