// The RnD protocol between ssu and a registration server, as ssu itself speaks it.
import { fromBase64 } from '../../text/base64.ts';
import { type Diagnostic, DiagnosticCollector, inLineOrder } from '../../diagnostics/diagnostic.ts';
import { errorMessage } from '../../text/format.ts';
import { shellQuote } from '../../text/shell-quote.ts';
import { urlComponent, webUrl } from '../../text/web-url.ts';
import { XmlScanner } from '../../text/xml-scanner.ts';

const PROTOCOL_VERSION = '1';

export type RndAction = 'register' | 'credentials';

export interface RndSettings {
  /** `%1` in it stands for the device's id. */
  readonly url: string;
  readonly user: string;
  readonly model: string;
  readonly domain: string;
}

export interface RndRequest {
  readonly http: string;
  readonly curl: string;
}

/** The request as HTTP and as curl, with no password or device id. Throws for a bad address. */
export function buildRequest(
  action: RndAction,
  { url, user, model, domain }: RndSettings,
): RndRequest {
  const marker = 'DEVICE-ID';
  const address = webUrl(url.replaceAll('%1', marker));
  if (!address || !url.includes('%1'))
    throw new Error('Give an https address, with %1 where the device’s id goes.');
  const { protocol, origin, pathname, search } = new URL(address);
  const target = `${pathname}${search} HTTP/1.1\nHost: ${origin.slice(protocol.length + 2)}`;
  const word = (origin + pathname + search).split(marker).map(shellQuote).join('"$uid"');
  if (action === 'credentials') {
    return { http: `GET ${target}`, curl: `curl --cert certificate.pem --key key.pem ${word}` };
  }
  // As in ssu, user@domain names the domain.
  const [name = '', chosenDomain = domain] = user.split('@');
  const fields = {
    protocolVersion: PROTOCOL_VERSION,
    deviceModel: model,
    ...(chosenDomain && { domain: chosenDomain }),
  };
  const body = Object.entries(fields)
    .map(([key, value]) => `${key}=${urlComponent(value)}`)
    .join('&');
  return {
    http: [
      `POST ${target}`,
      `Authorization: Basic base64(${name || 'USER'}:PASSWORD)`,
      'Content-Type: application/x-www-form-urlencoded',
      `Content-Length: ${body.length}`,
      '',
      body,
    ].join('\n'),
    curl: `curl --user ${shellQuote(name.replaceAll(':', '') || 'USER')} --data ${shellQuote(body)} ${word}`,
  };
}

export interface RndVerdict {
  readonly diagnostics: readonly Diagnostic[];
  /** What a device would store from the response, with no secret in it. */
  readonly summary: readonly string[];
}

interface XmlElement {
  readonly name: string;
  readonly scope: string;
  readonly line: number;
  readonly children: XmlElement[];
  text: string;
}

/** Checks a server's answer, with or without its HTTP headers. No message quotes a secret. */
export function checkResponse(pasted: string): RndVerdict {
  const diagnostics = new DiagnosticCollector();
  const status = /^\s*HTTP\/[\d.]+ (\d+)/.exec(pasted)?.[1];
  if (status && status !== '200')
    diagnostics.error('http-status', 1, `The server answered ${status}, and success is 200.`);
  const elements = readElements(
    status ? pasted.replace(/^[^<]*/, (head) => head.replace(/[^\n]/g, '')) : pasted,
    diagnostics,
  );
  const [root] = elements;
  if (!root) return { diagnostics: diagnostics.all, summary: [] };
  const find = (name: string): XmlElement | undefined =>
    elements.find((each) => each.name === name);
  const need = (name: string): XmlElement | undefined => {
    if (!find(name)) diagnostics.error('missing-element', root.line, `<${name}> is missing.`);
    return find(name);
  };
  if (root.name !== 'response')
    diagnostics.warning('root-element', root.line, 'The root element should be <response>.');
  const version = need('protocolVersion');
  if (version && version.text !== PROTOCOL_VERSION)
    diagnostics.error(
      'protocol-version',
      version.line,
      'protocolVersion must be exactly 1, with no space around it.',
    );
  if (!find('deviceId'))
    diagnostics.warning(
      'missing-element',
      root.line,
      'The protocol asks for <deviceId>, though ssu does not check it.',
    );

  const action = need('action');
  const summary: string[] = [];
  if (action?.text === 'register') {
    checkPem(need('certificate'), /^CERTIFICATE$/, diagnostics);
    checkPem(need('privateKey'), /^(RSA )?PRIVATE KEY$/, diagnostics);
    const replaces = find('replaces');
    const user = replaces?.children.find(({ name }) => name === 'user');
    if (replaces && !user)
      diagnostics.error('missing-element', replaces.line, '<replaces> needs a <user>.');
    summary.push(
      'Registers the device, with a certificate and a private key.',
      ...(user ? [`It was registered to ${user.text} before.`] : []),
    );
  } else if (action?.text === 'credentials') {
    const all = elements.filter(({ name }) => name === 'credentials');
    if (all.length === 0)
      diagnostics.warning(
        'missing-element',
        root.line,
        'The protocol asks for at least one <credentials>.',
      );
    for (const { scope, children, line } of all) {
      if (!scope) diagnostics.error('missing-scope', line, '<credentials> needs a scope.');
      for (const part of ['username', 'password'])
        if (!children.some(({ name }) => name === part))
          diagnostics.error('missing-element', line, `<credentials> needs a <${part}>.`);
      if (scope) summary.push(`Gives a user name and a password for the scope ${scope}.`);
    }
  } else if (action)
    diagnostics.error(
      'unknown-action',
      action.line,
      'action must be exactly register or credentials.',
    );
  return { diagnostics: inLineOrder(diagnostics.all), summary };
}

/** The elements in document order, or none if the XML is not well-formed. */
function readElements(text: string, diagnostics: DiagnosticCollector): XmlElement[] {
  const elements: XmlElement[] = [];
  const open: XmlElement[] = [];
  let searchFrom = 0;
  let line = 1;
  const scanner = new XmlScanner({
    open(name, _, attributes) {
      const at = Math.max(searchFrom, text.indexOf(`<${name}`, searchFrom));
      line += text.slice(searchFrom, at).split('\n').length - 1;
      searchFrom = at + 1;
      const element = { name, scope: attributes.attribute('scope'), line, children: [], text: '' };
      open[open.length - 1]?.children.push(element);
      open.push(element);
      elements.push(element);
      return ['protocolVersion', 'action', 'certificate', 'privateKey', 'user'].includes(name);
    },
    close(_name, _depth, content) {
      const element = open.pop();
      if (element) element.text = content;
    },
  });
  try {
    scanner.write(text.trimStart());
    scanner.end();
    return elements;
  } catch (error) {
    diagnostics.error('xml-syntax', line, `This is not well-formed XML: ${causeOf(error, open)}.`);
    return [];
  }
}

function causeOf(error: unknown, open: readonly XmlElement[]): string {
  const isIn = (wanted: string): boolean => open.some(({ name }) => name === wanted);
  if (isIn('privateKey'))
    return '<privateKey> is never closed, a slip that the protocol’s own examples have too';
  // The scanner's own message may quote what follows a <.
  if (isIn('password')) return '<password> is never closed, or has a < that is not escaped';
  return errorMessage(error);
}

function checkPem(
  element: XmlElement | undefined,
  kind: RegExp,
  diagnostics: DiagnosticCollector,
): void {
  if (!element) return;
  const { name, text, line } = element;
  const [, label = '', body = ''] =
    /-----BEGIN ([A-Z ]+)-----([^-]*)-----END \1-----/.exec(text) ?? [];
  const der = fromBase64(body);
  if (text.includes('ENCRYPTED'))
    diagnostics.error(
      'encrypted-key',
      line,
      'The key is encrypted, and ssu has no passphrase to give.',
    );
  else if (!kind.test(label))
    diagnostics.error(
      'bad-pem',
      line,
      `<${name}> must hold ${name === 'certificate' ? 'a PEM certificate' : 'a PEM RSA key'}, with its BEGIN and END lines.`,
    );
  else if (!der || !isWholeSequence(der))
    diagnostics.error('bad-pem', line, `The PEM in <${name}> is damaged or cut short.`);
  else if (label === 'PRIVATE KEY' && !der.subarray(0, 32).join().includes(RSA_OID))
    diagnostics.error('bad-pem', line, 'ssu takes only an RSA key.');
}

/** The OID of RSA keys, 1.2.840.113549.1.1.1, in DER. */
const RSA_OID = [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 1, 1, 1].join();

function isWholeSequence(der: Uint8Array): boolean {
  const [tag, first = 0] = der;
  const lengthBytes = first & 0x80 ? first & 0x7f : 0;
  const length = lengthBytes
    ? der.subarray(2, 2 + lengthBytes).reduce((sum, byte) => sum * 256 + byte, 0)
    : first;
  return tag === 0x30 && der.length === 2 + lengthBytes + length;
}
