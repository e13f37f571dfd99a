import { msg } from '@lit/localize';
import type { Bytes, Exec } from '../transports/link.ts';
import { fromBase64, toBase64 } from '../../core/text/base64.ts';
import { concatBytes } from '../../core/text/bytes.ts';
import { decodeExactly } from '../../core/text/exact-text.ts';
import { joinScripts, type Script, sh } from '../../core/text/shell-quote.ts';
import { withoutEscapes } from '../../core/text/terminal-text.ts';
import { commandFailure, isFault, ShellError } from './error.ts';
import { ExecChannel, WHEREABOUTS } from './exec-channel.ts';
import type { OutputForm } from './foreign-text.ts';
import type { Loop } from './loop.ts';
import { unstoppable } from './must-finish.ts';
import { OutputLines } from './output-lines.ts';

const QUIET_MS = 30_000;
const TRIES = 3;
/** The limit is several times the longest expected answer, a phone's whole package database. */
const MAX_ANSWER_BYTES = 32 * 1024 * 1024;
const BASE64_COLUMNS = 76;
/** The arguments with which tr flips each byte's top bit. */
const FLIP = ['\\000-\\377', '\\200-\\377\\000-\\177'];

export interface Answer {
  readonly status: number;
  readonly text: string;
}

export interface Patience {
  /** How long the device may be silent. */
  readonly quietMs?: number | undefined;
}

export interface RunOptions extends Patience {
  readonly onLine?: ((line: string) => void) | undefined;
  /** The command's standard input, which appears in no command line and no log. */
  readonly input?: Bytes | undefined;
  /** Told what share of the input has gone out. */
  readonly onSent?: ((share: number) => void) | undefined;
  /** The command runs to its end even after an unplug, and cannot be cancelled. */
  readonly mustFinish?: boolean | undefined;
}

/** What a job can do with the shell. Each call is one round trip. */
export class Commands {
  private channel: Promise<ExecChannel | undefined> | undefined;

  constructor(
    private readonly loop: Loop,
    readonly signal: AbortSignal,
    private readonly exec?: Exec,
  ) {}

  /**
   * A faster way for a file's bytes, if the link has one. There is none where the user has gone on
   * from the login, as by su or ssh, or where the login's scripts print something.
   */
  execChannel(): Promise<ExecChannel | undefined> {
    const check = async (channel: ExecChannel): Promise<ExecChannel | undefined> => {
      try {
        const there = decodeExactly(await channel.run(WHEREABOUTS));
        return there === (await this.read(WHEREABOUTS)) ? channel : undefined;
      } catch (error) {
        if (isFault(error, 'failed')) return undefined;
        throw error;
      }
    };
    const { exec, signal } = this;
    return (this.channel ??= exec
      ? check(new ExecChannel(exec, signal))
      : Promise.resolve(undefined));
  }

  /** Resolves with the last lines of both outputs, as plain text. */
  async run(script: Script, options: RunOptions = {}): Promise<Answer> {
    const { onLine, onSent, mustFinish, quietMs = QUIET_MS } = options;
    const input = options.input && toBase64(options.input);
    const lines = new OutputLines(onLine);
    const kept = mustFinish ? unstoppable(script) : script;
    const fed = input ? reading(input.length, kept) : sh`(${kept}${NEW_LINE}) </dev/null`;
    const status = await this.loop.request(fed, {
      input,
      form: 'text',
      signal: mustFinish ? undefined : this.signal,
      quietMs: () => quietMs,
      onSent: (sent) => onSent?.(sent / (input?.length || 1)),
      onPiece(piece) {
        if (typeof piece !== 'string') lines.write(piece);
      },
    });
    return { status, text: lines.finish() };
  }

  /** Like `run`, and rejects with the command's own words unless it succeeds. */
  async check(script: Script, options?: RunOptions): Promise<string> {
    const { status, text } = await this.run(script, options);
    if (status !== 0) throw commandFailure(status, text);
    return text;
  }

  /**
   * Resolves with the exact standard output. A corrupted answer reruns the command, so it must be
   * read-only.
   */
  async readBytes(script: Script, { quietMs = QUIET_MS }: Patience = {}): Promise<Bytes> {
    // The status comes out of the pipeline as the last word of the errors.
    const encoding = sh`e=$({ { (${script}${NEW_LINE}) </dev/null; echo " $?" >&2; } | base64 >&3; } 2>&1)
      mark errors; printf %s "\${e% *}"; exit "\${e##* }"`;
    for (let tries = 0; tries < TRIES; tries++) {
      const { status, parts } = await this.collect(encoding, quietMs, 'base64');
      const [output = '', errors = ''] = parts.map(decodeExactly);
      if (status !== 0) throw commandFailure(status, withoutEscapes(errors));
      const lines = output.split('\n').slice(0, -2);
      const bytes = lines.every(({ length }) => length === BASE64_COLUMNS) && fromBase64(output);
      if (bytes) return bytes;
    }
    throw new ShellError('garbled');
  }

  async read(script: Script, patience?: Patience): Promise<string> {
    return decodeExactly(await this.readBytes(script, patience));
  }

  /** Runs several commands in one round trip. Each result includes that command's errors. */
  async readAll<Key extends string>(
    scripts: Readonly<Record<Key, Script>>,
    patience?: Patience,
  ): Promise<Record<Key, Answer>> {
    const entries = Object.entries<Script>(scripts);
    const border = `-${this.loop.nonce}-`;
    const each = entries.map(
      ([, script]) => sh`(${script}${NEW_LINE}) 2>&1; printf %s ${border}$?${border}`,
    );
    const parts = (await this.read(joinScripts(each, '\n'), patience)).split(border);
    const answers = entries.map(([key], at) => [
      key,
      { text: parts[2 * at] ?? '', status: Number(parts[2 * at + 1]) },
    ]);
    return Object.fromEntries(answers) as Record<Key, Answer>;
  }

  /** Reads the output at full speed, mixed with whatever else is on the line. Verify it by a hash. */
  async readUnchecked(script: Script, onBytes: (count: number) => void): Promise<Bytes> {
    const flipped = sh`(${script}${NEW_LINE}) </dev/null 2>/dev/null | tr ${FLIP}`;
    const { parts } = await this.collect(flipped, QUIET_MS, 'flipped', onBytes);
    const bytes = concatBytes(parts);
    for (let at = 0; at < bytes.length; at++) bytes[at] = (bytes[at] ?? 0) ^ 0x80;
    return bytes;
  }

  /** The output, split at each mark. */
  private async collect(
    script: Script,
    quietMs: number,
    form: OutputForm,
    onBytes?: (count: number) => void,
  ): Promise<{ status: number; parts: Bytes[] }> {
    let part: Bytes[] = [];
    const parts = [part];
    let size = 0;
    const status = await this.loop.request(script, {
      form,
      signal: this.signal,
      quietMs: () => quietMs,
      onPiece(piece) {
        if (typeof piece === 'string') parts.push((part = []));
        else if ((size += piece.length) <= MAX_ANSWER_BYTES) part.push(piece);
        else throw new ShellError('failed', msg('The device’s answer is over the limit of 32 MB.'));
        onBytes?.(size);
      },
    });

    return { status, parts: parts.map(concatBytes) };
  }
}

/** Ends a comment or a `&` that a script may end in. */
const NEW_LINE = joinScripts([sh``, sh``], '\n');

/** The input is always read to its end, or the loop would take the rest for a line of keys. */
function reading(length: number, script: Script): Script {
  return sh`head -c ${length} | { base64 -d | (${script}${NEW_LINE}); s=$?; cat >/dev/null; exit $s; }`;
}
