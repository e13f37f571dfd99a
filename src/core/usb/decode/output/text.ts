import { counted } from '../../../text/format.ts';
import { spacedHex } from '../../../text/hex.ts';
import type { HidReport } from '../hid-report.ts';
import type { Decoded, FoundFunction } from '../index.ts';
import type { DescriptorNode, Field } from '../tree.ts';

const ROW_BYTES = 4;
const OFFSET_COLUMN = 6;
const BYTES_COLUMN = ROW_BYTES * 3 + 1;
const NAME_COLUMN = 24;
const MARGIN = ' '.repeat(OFFSET_COLUMN + 2 + BYTES_COLUMN);

export function functionName({ types }: FoundFunction): string {
  return types.join(' or ') || 'No gadget function';
}

export function interfaceList({ interfaces }: FoundFunction): string {
  return `${interfaces.length > 1 ? 'interfaces' : 'interface'} ${interfaces.join(', ')}`;
}

export function reportName({ id, kind }: HidReport): string {
  return `${kind} report${id ? ` ${id}` : ''}`;
}

/** A field's value, or '' if its meaning starts with the value, as `512 bytes` does with `512`. */
export function valueText({ text, meaning }: Field): string {
  return meaning[0]?.startsWith(`${text} `) ? '' : text;
}

/** The tree with each field beside its bytes, then the functions, reports and diagnostics. */
export function decodedText(decoded: Decoded, { explains = false } = {}): string {
  const { bytes, nodes, functions, reports, diagnostics } = decoded;
  const lines = [`Offset  ${'Bytes'.padEnd(BYTES_COLUMN)}Field`];

  const addField = (field: Field, indent: string): void => {
    const value = [valueText(field), field.meaning.join(', ')].filter(Boolean).join('  ');
    for (let at = 0; at < field.length; at += ROW_BYTES) {
      const row = bytes.subarray(
        field.offset + at,
        field.offset + Math.min(at + ROW_BYTES, field.length),
      );
      const offset = String(at ? '' : field.offset).padStart(OFFSET_COLUMN);
      const words = at ? '' : `${indent}${field.name.padEnd(NAME_COLUMN)} ${value}`;
      lines.push(`${offset}  ${spacedHex(row).padEnd(BYTES_COLUMN)}${words}`);
    }
    if (explains) lines.push(`${MARGIN}${indent}  ${field.help}`);
  };
  const addNode = (node: DescriptorNode, indent: string): void => {
    lines.push(MARGIN + indent + [node.title, node.summary].filter(Boolean).join(': '));
    for (const field of node.fields) addField(field, `${indent}  `);
    for (const child of node.children) addNode(child, `${indent}  `);
  };
  const addList = (heading: string, items: readonly string[]): void => {
    if (items.length > 0) lines.push('', heading);
    for (const item of items) lines.push(`  ${item}`);
  };

  for (const node of nodes) addNode(node, '');
  addList(
    'Gadget functions',
    functions.map((found) => {
      const { configuration, reason } = found;
      const where = configuration === undefined ? '' : `configuration ${configuration}, `;
      return `${functionName(found)}: ${where}${interfaceList(found)}. ${reason}`;
    }),
  );
  addList(
    'Reports',
    reports.map((report) => `${reportName(report)}: ${counted(report.length, 'byte')}`),
  );
  addList(
    'Faults',
    diagnostics.map(
      ({ offset, severity, message, code }) =>
        `offset ${offset}: ${severity}: ${message} [${code}]`,
    ),
  );
  return lines.map((line) => `${inert(line.trimEnd())}\n`).join('');
}

/** A device's strings must not act on a terminal, or start lines of their own. */
function inert(line: string): string {
  return line.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}
