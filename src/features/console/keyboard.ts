import { msg, str } from '@lit/localize';
import type { Bytes, Size } from '../../io/transports/link.ts';
import type { Watchable } from '../../platform/watched.ts';
import type { Shell } from '../../io/remote-shell/shell.ts';
import { parseHex } from '../../core/text/hex.ts';
import type { Connection } from './connection.ts';
import { mapKeys } from './line-ends.ts';
import { type Message, type Outbox, TYPING } from './outbox.ts';
import { filePace, textPace } from './pacing.ts';
import type { Snippet } from './saved.ts';
import type { PortSettings } from './settings.ts';
import type { Transcript } from './transcript.ts';
import type { Transfers } from './transfers.ts';

const INTERRUPT = '\x03';
const [PASTE_START, PASTE_END] = ['\x1b[200~', '\x1b[201~'];

const encode = (text: string): Bytes => new TextEncoder().encode(text);

interface Parts {
  readonly settings: Watchable<PortSettings>;
  readonly connection: Pick<Connection, 'link'>;
  readonly outbox: Outbox;
  readonly transcript: Pick<Transcript, 'typed'>;
  readonly transfers: Pick<Transfers, 'sender' | 'receiver' | 'hasLine'>;
  readonly shell: Shell;
  readonly warn: (sentence: string) => void;
}

/** Turns all that the user sends into messages for the outbox. */
export class Keyboard {
  constructor(private readonly parts: Parts) {}

  /** Ctrl+C does not wait behind a paste, a file or Laituri's own command, but ends it. */
  type(keys: string): void {
    const { outbox, transfers, shell } = this.parts;
    if (keys === INTERRUPT && shell.isBusy.value) {
      shell.interrupt();
      return;
    }
    if (keys === INTERRUPT) {
      transfers.sender?.cancel();
      if (transfers.hasLine) return;
      if (outbox.isSending) outbox.cancel();
    }
    this.sendText(keys, { label: TYPING });
  }

  paste(text: string, isBracketed: boolean): void {
    // An Escape inside pasted text could end the bracketed paste and have the rest run as keys.
    const lines = text.replace(/\r?\n/g, '\r');
    this.sendText(isBracketed ? PASTE_START + lines.replaceAll('\x1b', '␛') + PASTE_END : lines, {
      label: msg('Pasting'),
      pace: textPace(this.parts.settings.value),
      ending: isBracketed ? encode(PASTE_END) : undefined,
    });
  }

  reply(bytes: Bytes): void {
    if (this.canSend && !this.parts.shell.hasLine)
      this.parts.outbox.send({ content: bytes, label: TYPING });
  }

  /** Throws an error with a message for the user if the body is invalid hex. */
  sendSnippet({ body, kind }: Pick<Snippet, 'body' | 'kind'>): void {
    if (kind === 'hex') {
      this.send({
        content: parseHex(body),
        label: msg('Sending'),
        pace: filePace(this.parts.settings.value),
      });
    } else this.paste(kind === 'command' ? `${body.replace(/[\r\n]$/, '')}\r` : body, false);
  }

  /** Sends the file byte for byte, with no protocol around it. */
  sendFile(file: File): void {
    this.send({
      content: file,
      label: msg(str`Sending ${file.name}`),
      pace: filePace(this.parts.settings.value),
    });
  }

  /** A serial line cannot carry the terminal's size, so it is typed as a command. */
  tellSize({ columns, rows }: Size): void {
    this.sendSnippet({ body: `stty cols ${columns} rows ${rows}`, kind: 'command' });
  }

  private sendText(text: string, message: Omit<Message, 'content'>): void {
    const { settings, transcript } = this.parts;
    this.send({
      ...message,
      content: encode(mapKeys(text, settings.value)),
      onPiece: (piece) => transcript.typed(new TextDecoder().decode(piece)),
    });
  }

  private send(message: Message): void {
    const { outbox, shell, transfers, warn } = this.parts;
    const onPiece = (piece: Bytes): void => {
      shell.typed(String.fromCharCode(...piece.subarray(-2)));
      transfers.receiver.typed(piece);
      message.onPiece?.(piece);
    };
    if (transfers.hasLine)
      warn(msg('Nothing else can be sent during a transfer. Ctrl+C cancels it.'));
    if (this.canSend) shell.giveWay(() => outbox.send({ ...message, onPiece }));
  }

  /** Input is not queued for an absent device, where it would later reach an unknown prompt. */
  private get canSend(): boolean {
    return this.parts.connection.link !== undefined && !this.parts.transfers.hasLine;
  }
}
