import type { Names } from '../fields.ts';

// prettier-ignore
export const AUDIO_TERMINALS: Names = {
  0x100: 'USB, undefined', 0x101: 'USB streaming', 0x1ff: 'USB, vendor-specific',
  0x200: 'Input, undefined', 0x201: 'Microphone', 0x202: 'Desktop microphone', 0x203: 'Personal microphone',
  0x204: 'Omnidirectional microphone', 0x205: 'Microphone array', 0x206: 'Processing microphone array',
  0x300: 'Output, undefined', 0x301: 'Speaker', 0x302: 'Headphones', 0x303: 'Head-mounted display',
  0x304: 'Desktop speaker', 0x305: 'Room speaker', 0x306: 'Communication speaker', 0x307: 'Subwoofer',
  0x400: 'Two-way, undefined', 0x401: 'Handset', 0x402: 'Headset', 0x403: 'Speakerphone',
  0x404: 'Echo-suppressing speakerphone', 0x405: 'Echo-cancelling speakerphone',
  0x501: 'Phone line', 0x502: 'Telephone', 0x503: 'Down-line phone',
  0x601: 'Analogue connector', 0x602: 'Digital audio interface', 0x603: 'Line connector',
  0x604: 'Legacy audio connector', 0x605: 'S/PDIF', 0x703: 'CD player', 0x710: 'Radio receiver', 0x713: 'Synthesiser',
};

// prettier-ignore
export const AUDIO_1_CHANNELS = [
  'Left front', 'Right front', 'Centre front', 'Low frequency', 'Left surround', 'Right surround',
  'Left of centre', 'Right of centre', 'Surround', 'Side left', 'Side right', 'Top',
];

// prettier-ignore
export const AUDIO_2_CHANNELS: Names = {
  ...Object.fromEntries([
    'Front left', 'Front right', 'Front centre', 'Low frequency', 'Back left', 'Back right', 'Front left of centre',
    'Front right of centre', 'Back centre', 'Side left', 'Side right', 'Top centre', 'Top front left',
    'Top front centre', 'Top front right', 'Top back left', 'Top back centre', 'Top back right',
    'Top front left of centre', 'Top front right of centre', 'Left low frequency', 'Right low frequency',
    'Top side left', 'Top side right', 'Bottom centre', 'Back left of centre', 'Back right of centre',
  ].entries()),
  31: 'Raw data',
};

/** Audio class 1 defines only the first ten of these. */
// prettier-ignore
export const FEATURE_CONTROLS = [
  'Mute', 'Volume', 'Bass', 'Mid', 'Treble', 'Graphic equaliser', 'Automatic gain', 'Delay', 'Bass boost',
  'Loudness', 'Input gain', 'Input gain pad', 'Phase inverter', 'Underflow', 'Overflow',
];

/** In the order of class 2's bits, and of class 1's tags from 1. */
export const SAMPLE_FORMATS = ['PCM', 'PCM8', 'IEEE float', 'A-law', 'µ-law'];

export const FORMAT_TYPES: Names = {
  1: 'Type I: samples',
  2: 'Type II: an encoded stream',
  3: 'Type III: encoded, in the shape of samples',
  4: 'Type IV: not carried by USB',
};

// prettier-ignore
export const AUDIO_CATEGORIES: Names = {
  1: 'Desktop speaker', 2: 'Home theatre', 3: 'Microphone', 4: 'Headset', 5: 'Telephone', 6: 'Converter',
  7: 'Sound recorder', 8: 'I/O box', 9: 'Musical instrument', 10: 'Pro audio', 11: 'Audio and video',
  12: 'Control panel', 255: 'Other',
};
