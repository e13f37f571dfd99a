import { append } from '../../../text/multimap.ts';
import type { Speed } from '../codes.ts';
import { type Decoding, type DescriptorNode, fieldOf, isNumber, ofType, valueOf } from '../tree.ts';
import { checkClassDescriptors } from './classes.ts';
import { checkEndpoints } from './endpoints.ts';

const INTERFACE_REFERENCE = /^(bControlInterface|bSubordinateInterface|baInterfaceNr)\b/;

/** The settings of each interface among `nodes`, by its number. */
export function settingsByNumber(nodes: readonly DescriptorNode[]): Map<number, DescriptorNode[]> {
  const settings = new Map<number, DescriptorNode[]>();
  for (const face of ofType(nodes, 'interface')) {
    const number = valueOf(face, 'bInterfaceNumber');
    if (number !== undefined) append(settings, number, face);
  }
  return settings;
}

/** Checks what must hold for any group of interfaces, even if it is only part of a configuration. */
export function checkInterfaces(
  decoding: Decoding,
  nodes: readonly DescriptorNode[],
  speed: Speed | undefined,
): void {
  const interfaces = ofType(nodes, 'interface');
  checkEndpoints(decoding, interfaces, speed);
  for (const face of interfaces) checkClassDescriptors(decoding, face);
  for (const [number, settings] of settingsByNumber(nodes)) {
    const seen = new Set<number>();
    for (const setting of settings.flatMap((face) => fieldOf(face, 'bAlternateSetting') ?? [])) {
      if (seen.has(setting.value)) {
        const message = `Interface ${number} already has a setting ${setting.value}.`;
        decoding.error('duplicate-interface', setting.offset, message);
      }
      seen.add(setting.value);
    }
  }
}

/** Checks the interface numbers of a whole configuration, whose children are `nodes`. */
export function checkNumbering(decoding: Decoding, nodes: readonly DescriptorNode[]): void {
  const settings = settingsByNumber(nodes);
  const mustExist = (number: number, offset: number, referrer: string): boolean => {
    const message = `${referrer} names interface ${number}, which is not there.`;
    if (!settings.has(number)) decoding.error('missing-interface', offset, message);
    return settings.has(number);
  };

  for (const [number, faces] of settings) {
    const offset = faces[0]?.offset ?? 0;
    if (number > 0 && !settings.has(number - 1)) {
      const message = `There is an interface ${number} but no ${number - 1}. Numbers run from 0, without gaps.`;
      decoding.warning('interface-number', offset, message);
    }
    if (faces.every((face) => valueOf(face, 'bAlternateSetting'))) {
      decoding.error('default-setting', offset, `Interface ${number} has no setting 0.`);
    }
    for (const field of faces.flatMap((face) => face.children).flatMap((node) => node.fields)) {
      if (isNumber(field) && INTERFACE_REFERENCE.test(field.name)) {
        mustExist(field.value, field.offset, field.name);
      }
    }
  }
  for (const association of ofType(nodes, 'association')) {
    const first = valueOf(association, 'bFirstInterface') ?? 0;
    const end = first + (valueOf(association, 'bInterfaceCount') ?? 0);
    let number = first;
    while (number < end && mustExist(number, association.offset, 'This association')) number++;
  }
  for (const { offset } of ofType(nodes, 'endpoint')) {
    decoding.error('stray-endpoint', offset, 'This endpoint follows no interface.');
  }
}
