import { msg } from '@lit/localize';
import type { InputSignals, Line, OutputSignals } from '../../io/transports/link.ts';
import { ignore, pause, TaskQueue } from '../../platform/waiting.ts';
import type { LineCoding } from '../../core/usb/cdc.ts';

/** The length of the break that Linux's `tcsendbreak` sends. */
const BREAK_MS = 250;
const PULSE_MS = 100;

const signalsRefused = (): string => msg('The port does not let DTR and RTS be set.');

/** A session's modem lines and break. Where the port refuses, `onRefusal` gets a sentence. */
export class LineControls {
  private readonly queue = new TaskQueue();

  constructor(
    private readonly currentLine: () => Line | undefined,
    private readonly outputs: () => OutputSignals,
    private readonly onRefusal: (sentence: string) => void,
  ) {}

  async inputs(): Promise<InputSignals | undefined> {
    return this.currentLine()?.getSignals().catch(ignore);
  }

  /** Sets DTR and RTS as the settings have them. */
  setOutputs(): Promise<void> {
    return this.attempt(signalsRefused(), (line) => line.setSignals(this.outputs()));
  }

  /** Inverts the signal for a moment, which is how many boards are reset. */
  pulse(signal: keyof OutputSignals): Promise<void> {
    return this.attempt(signalsRefused(), async (line) => {
      const outputs = this.outputs();
      await line.setSignals({ ...outputs, [signal]: !outputs[signal] });
      await pause(PULSE_MS);
      await line.setSignals(outputs);
    });
  }

  sendBreak(): Promise<void> {
    return this.attempt(
      msg('The port does not take a break signal. Most Linux gadgets do not.'),
      async (line) => {
        await line.setBreak(true);
        await pause(BREAK_MS);
        await line.setBreak(false);
      },
    );
  }

  setCoding(coding: LineCoding): Promise<void> {
    return this.attempt(
      msg('The port refused these settings, and keeps its old ones.'),
      async (line) => {
        await line.setCoding?.(coding);
      },
    );
  }

  private attempt(refusal: string, request: (line: Line) => Promise<void>): Promise<void> {
    return this.queue.run(async () => {
      const line = this.currentLine();
      if (line) await request(line).catch(() => this.onRefusal(refusal));
    });
  }
}
