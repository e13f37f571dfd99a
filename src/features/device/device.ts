import { msg, str } from '@lit/localize';
import { Watched } from '../../platform/watched.ts';
import {
  type InstalledPackage,
  LIST_INSTALLED,
  parseInstalled,
} from '../../core/rpm/tool-output.ts';
import { type DeviceFacts, FACT_SCRIPTS, parseFacts } from '../../core/sailfish/device-facts.ts';
import { parseSsuState, SSU_SCRIPTS, type SsuState } from '../../core/sailfish/ssu/cli.ts';
import { type ModedState, parseState, STATE_SCRIPTS } from '../../core/sailfish/usb-moded/api.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { ShellError } from '../../io/remote-shell/error.ts';
import type { RootAccess } from '../../io/remote-shell/launch.ts';
import type { Shell } from '../../io/remote-shell/shell.ts';
import { ROOT_TOOLS, type RootTool } from '../../io/remote-shell/wire.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { truncate } from '../../core/text/truncate.ts';
import { Questions } from './questions.ts';
import { Reading } from './reading.ts';

/** rpm prints nothing while another holds its database. */
export const RPM_PATIENCE = { quietMs: 5 * 60_000 };

const MAX_NAME_CHARACTERS = 80;

const passwordLabels = (): Record<RootTool, string> => ({
  'devel-su': msg('The password from Settings, Developer tools'),
  sudo: msg('Your password on the device'),
  su: msg('Root’s password'),
});

/** Thrown where the user may not read something, so that it is read again as root. */
export class NeedsRoot extends Error {}

interface DeviceUse {
  readonly asRoot?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The device at the other end of one shell, and what is known of it. */
export class Device {
  readonly facts: Reading<DeviceFacts>;
  /** By name. */
  readonly installed: Reading<ReadonlyMap<string, InstalledPackage>>;
  readonly moded: Reading<ModedState>;
  readonly ssu: Reading<SsuState>;
  readonly questions = new Questions();
  private readonly others = new Map<string, Reading<unknown>>();

  constructor(
    readonly shell: Shell,
    readonly preferredRootTool = new Watched<RootTool | undefined>(undefined),
  ) {
    this.facts = new Reading(shell, async (commands) =>
      forShowing(parseFacts(await commands.readAll(FACT_SCRIPTS))),
    );
    this.installed = new Reading(shell, async (commands) => {
      const all = parseInstalled(await commands.read(LIST_INSTALLED, RPM_PATIENCE));
      return new Map(all.map((each) => [each.name, each]));
    });
    this.moded = new Reading(shell, async (commands) =>
      parseState(await commands.readAll(STATE_SCRIPTS)),
    );
    this.ssu = new Reading(shell, async (commands) =>
      parseSsuState(await commands.readAll(SSU_SCRIPTS)),
    );
    // The user may have run anything meanwhile, or plugged in another device.
    shell.state.subscribe(() => shell.state.value !== 'ready' && this.expire());
  }

  get rootTools(): RootTool[] {
    return ROOT_TOOLS.filter((tool) => this.facts.value.value?.tools.has(tool));
  }

  /** The program that gives root, or `undefined` if the shell is root's already. */
  get rootTool(): RootTool | undefined {
    const { rootTools } = this;
    if (this.facts.value.value?.isRoot) return undefined;
    return rootTools.find((tool) => tool === this.preferredRootTool.value) ?? rootTools[0];
  }

  expire(): void {
    const { facts, installed, moded, ssu, others } = this;
    for (const reading of [facts, installed, moded, ssu, ...others.values()]) reading.expire();
  }

  /** Creates the reading of this name at the first call. Always pass the same `read` with a name. */
  reading<T>(name: string, read: (commands: Commands) => Promise<T>): Reading<T> {
    const reading = this.others.get(name) ?? new Reading<unknown>(this.shell, read);
    this.others.set(name, reading);
    return reading as Reading<T>;
  }

  async use<T>(
    job: (commands: Commands) => Promise<T>,
    { asRoot, signal }: DeviceUse = {},
  ): Promise<T> {
    return this.shell.use(job, { root: asRoot ? this.rootAccess() : undefined, signal });
  }

  /** Runs a job as the user, and again as root if it throws `NeedsRoot`. */
  async read<T>(job: (commands: Commands) => Promise<T>, signal?: AbortSignal): Promise<T> {
    try {
      return await this.use(job, { signal });
    } catch (error) {
      if (!(error instanceof NeedsRoot)) throw error;
      return this.use(job, { asRoot: true, signal });
    }
  }

  private rootAccess(): RootAccess | undefined {
    const tool = this.rootTool;
    if (this.facts.value.value?.isRoot) return undefined;
    if (!tool)
      throw new ShellError(
        'no-root',
        msg('This needs root, and the device has no devel-su, sudo or su.'),
      );
    return {
      tool,
      askPassword: (wasWrong, withdrawn) =>
        this.questions.ask(
          {
            text: wasWrong
              ? msg(str`${tool} did not accept that password.`)
              : msg(str`${tool} asks for a password. Laituri does not keep it.`),
            secretLabel: passwordLabels()[tool],
            acceptLabel: msg('Go on as root'),
            isAlarming: wasWrong,
          },
          withdrawn,
        ),
    };
  }
}

/** Makes the names that appear in headings, messages and file names safe and short. */
function forShowing(facts: DeviceFacts): DeviceFacts {
  const shown = (text: string): string => truncate(visibleText(text), MAX_NAME_CHARACTERS);
  const { model, system, kernel } = facts;
  return { ...facts, model: shown(model), system: shown(system), kernel: shown(kernel) };
}
