import { counted } from '../../../text/format.ts';
import { type Decoding, type DescriptorNode, fieldOf } from '../tree.ts';

/** Reports an error if a field that states a count differs from the real count. */
export function checkStated(
  { error }: Decoding,
  code: string,
  node: DescriptorNode,
  name: string,
  [actual, singular, plural]: [actual: number, singular: string, plural?: string],
): void {
  const field = fieldOf(node, name);
  if (!field || field.value === actual) return;
  const verb = actual === 1 ? 'is' : 'are';
  const found = counted(actual, singular, plural);
  error(code, field.offset, `${name} is ${field.value}, but there ${verb} ${found}.`);
}

export function checkTotalLength(
  decoding: Decoding,
  node: DescriptorNode,
  end: number,
  name = 'wTotalLength',
): void {
  checkStated(decoding, 'total-length', node, name, [end - node.offset, 'byte']);
}
