import { type Script, sh } from '../../core/text/shell-quote.ts';

/** Both of these options exist in systemd 238, which Sailfish OS has. */
const IN_A_SCOPE = sh`systemd-run --scope --quiet`;

/**
 * Runs a script so that losing the line does not cut it, and passes on its output and its status.
 *
 * - logind kills all that a login leaves behind, so root's script gets a systemd scope of its own.
 * - Writing to a terminal fails after a hang-up, and blocks while SSH waits for a lost peer, so the
 *   output goes to a file, which has no name and is copied to the terminal from outside the scope.
 * - sh reads the script from its input, since systemd would log a command line and may expand it.
 */
export function unstoppable(script: Script): Script {
  return sh`f=$(mktemp) && exec 4>"$f" 5<"$f" 6<&0 && rm -f "$f" || exit
    (trap '' HUP INT TERM PIPE
      scoped() { ${IN_A_SCOPE} "$@"; }
      [ "$(id -u)" = 0 ] && scoped true 2>/dev/null || scoped() { "$@"; }
      printf %s ${`(${script.text}\n) <&6 6<&-`} | scoped sh) >&4 2>&4 3>&- 4>&- 5<&- &
    while kill -0 $! 2>/dev/null; do cat <&5; sleep 0.1 2>/dev/null || sleep 1; done
    cat <&5; wait $!`;
}
