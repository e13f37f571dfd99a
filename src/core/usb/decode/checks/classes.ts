import { CLASS } from '../codes.ts';
import { type Decoding, type DescriptorNode, isNumber, ofType, valueOf } from '../tree.ts';
import { checkStated, checkTotalLength } from './stated.ts';

/** MIDI's header is left out: devices, and Linux's own two functions, disagree on what it counts. */
const TOTALLING_HEADERS = [
  'audio-header',
  'video-header',
  'video-input-header',
  'video-output-header',
];
const ENTITY_ID = /^b(Terminal|Unit|Clock|Jack|Element)ID$/;
const ENTITY_REFERENCE = /^(ba?C?Source(In|Out)?ID|baAssocJackID)\b/;

/** Checks the class-specific descriptors of one interface setting against one another. */
export function checkClassDescriptors(decoding: Decoding, face: DescriptorNode): void {
  const own = face.children.filter(({ type }) => type !== 'endpoint');
  const header = own.find(({ type }) => TOTALLING_HEADERS.includes(type));
  if (header) {
    const length = own.reduce((sum, node) => sum + node.length, 0);
    checkTotalLength(decoding, header, header.offset + length);
  }
  if (valueOf(face, 'bInterfaceClass') === CLASS.hid && ofType(own, 'hid').length === 0) {
    decoding.error('missing-hid', face.offset, 'A HID interface needs a HID descriptor after it.');
  }
  checkEntities(decoding, face);
  checkFrames(decoding, own);
}

function checkEntities(decoding: Decoding, face: DescriptorNode): void {
  const fields = face.children
    .flatMap((node) => [node, ...node.children])
    .flatMap((node) => node.fields)
    .filter(isNumber);
  const ids = new Set<number>();
  for (const { value, offset } of fields.filter(({ name }) => ENTITY_ID.test(name))) {
    if (ids.has(value)) decoding.error('duplicate-entity', offset, `Id ${value} is already taken.`);
    ids.add(value);
  }
  for (const { name, value, offset } of fields) {
    if (ENTITY_REFERENCE.test(name) && !ids.has(value)) {
      const message = `${name} is ${value}, but nothing in this interface has that id.`;
      decoding.error('missing-entity', offset, message);
    }
  }
}

function checkFrames(decoding: Decoding, nodes: readonly DescriptorNode[]): void {
  const formats: { node: DescriptorNode; frames: number }[] = [];
  for (const node of nodes) {
    const last = formats[formats.length - 1];
    if (node.type === 'video-format') formats.push({ node, frames: 0 });
    else if (node.type === 'video-frame' && last) last.frames++;
  }
  for (const { node, frames } of formats) {
    checkStated(decoding, 'frame-count', node, 'bNumFrameDescriptors', [frames, 'frame']);
  }
}
