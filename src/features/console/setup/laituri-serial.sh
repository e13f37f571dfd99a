#!/bin/sh
# Puts a login prompt on the USB port of a Sailfish OS phone or another Linux board. As root:
#
#   sh laituri-serial.sh check    says what it finds and would do, and changes nothing
#   sh laituri-serial.sh          sets it up; the login always asks for a password
#   sh laituri-serial.sh undo     takes it away again
#
# It has not been tried on a phone or a physical board, only on an emulated machine.

{ # The shell runs nothing before it has read the closing brace, so a cut-off copy does nothing.
set -eu
umask 022
ROOT=${LAITURI_ROOT:-} # Empty, except in tests.
export LC_ALL=C PATH="$PATH:$ROOT/usr/sbin:$ROOT/sbin"

# Every file that is written starts with MARK. No file without it is replaced or removed.
MARK='# Written by laituri-serial.sh, and removed by its undo.'
LOGIN=$ROOT/etc/laituri-serial-login.sh
UNIT=$ROOT/etc/systemd/system/laituri-serial.service
MODE=$ROOT/etc/usb-moded/dyn-modes/laituri-serial.ini
APPSYNC=$ROOT/etc/usb-moded/run/laituri-serial.ini
CONFIGFS=$ROOT/sys/kernel/config
GADGET=$CONFIGFS/usb_gadget/laituri-serial
ANDROID=$ROOT/sys/class/android_usb/android0

# --- Looking. Nothing in this part changes anything. ---

refuse() { printf '%s\n' "$@" 'Nothing was changed.' >&2; exit 1; }
has_usb_moded() { [ -x "$ROOT/usr/sbin/usb_moded" ]; }
has_systemd() { [ -d "$ROOT/run/systemd/system" ]; }
is_ours() { [ -f "$1" ] && [ ! -L "$1" ] && [ "$(head -n 1 "$1")" = "$MARK" ]; }
all_ours() { for file; do is_ours "$file" || return 1; done; }

kernel_has() {
  { gzip -dc "$ROOT/proc/config.gz" || cat "$ROOT/boot/config-$(uname -r)"; } 2>/dev/null |
    grep -q "^CONFIG_USB_CONFIGFS_$1=y"
}

# setting SECTION KEY prints "=VALUE", or nothing where it is not set. As in usb-moded, the last
# file wins, and neither the old usb-moded.ini in /etc nor a file with a bad line counts.
setting() {
  for file in "$ROOT"/etc/usb-moded/*.ini "$ROOT/var/lib/usb-moded/usb-moded.ini"; do
    if [ ! -f "$file" ] || [ "$file" = "$ROOT/etc/usb-moded/usb-moded.ini" ]; then continue; fi
    if grep -Evq '^[[:space:]]*(#.*|\[.*\][[:space:]]*|[^=]+=.*)?$' "$file"; then continue; fi
    tr -d '\r' <"$file" |
      sed -n "s/^[[:blank:]]*//; /^\[/h; G; s/^$2[[:blank:]]*=[[:blank:]]*\(.*\)\n\[$1\].*/=\1/p"
  done | tail -n 1
}

# The device of a function, given as its folder; and the first process that has a device open.
port_of() {
  case ${1##*/} in
    cser.*) echo "at_usb${1##*.}" ;;
    *) echo "ttyGS$(cat "$1/port_num" 2>/dev/null)" ;;
  esac
}
holder_of() {
  find "$ROOT"/proc/[0-9]*/fd -type l -exec ls -l {} + 2>/dev/null |
    sed -n "s|.*/proc/\([0-9]*\)/fd/.* -> /dev/$1\$|\1|p" | head -n 1
}

refuse_held() {
  pid=$(holder_of "$1")
  [ -z "$pid" ] || refuse "/dev/$1 is held by $(cat "$ROOT/proc/$pid/comm") (process $pid)." \
    'Stop and disable the service that runs it, if you can do without it.'
}

# Code that prints an account with a shell and no password. The login runs it before each prompt.
passwordless_text() {
  cat <<EOF
while IFS=: read -r user password _ _ _ _ shell || [ -n "\$user" ]; do
  case \$user:\$shell in (:* | \#* | */nologin | */false) continue ;; esac
  if [ -z "\$password" ] || grep -qs "^\$user::" '$ROOT/etc/shadow'; then echo "\$user"; break; fi
done <'$ROOT/etc/passwd'
EOF
}

check_passwords() {
  [ -r "$ROOT/etc/passwd" ] || refuse 'The accounts cannot be checked. Restore /etc/passwd.'
  user=$(eval "$(passwordless_text)")
  [ -z "$user" ] ||
    refuse "The account $user has an empty password, so anyone with a cable could log in." \
      "Set one with 'passwd $user', or lock the account with 'passwd -l $user'."
}

check_login() {
  getty=$(command -v agetty || command -v getty) ||
    refuse 'There is no agetty or getty to ask for the password. Install util-linux.'
  for file in "$ROOT"/etc/systemd/system/*.wants/*getty@ttyGS*; do
    [ ! -L "$file" ] || refuse "${file##*/} already puts a login on a USB port." \
      "Use that one, or run 'systemctl disable --now ${file##*/}'."
  done
  for file; do
    if [ -e "$file" ] || [ -L "$file" ]; then
      is_ours "$file" || refuse "$file was not written by this script. Move it away."
    fi
  done
}

# Kernels have few ports, and a vendor may have taken them all: its instances come first.
find_function() {
  for kind in acm:ACM gser:SERIAL cser:F_CDEV; do
    held=
    for folder in "$functions/${kind%:*}".*; do
      [ -d "$folder" ] || continue
      func=${folder##*/} port=$(port_of "$folder")
      [ -n "$(holder_of "$port")" ] || return 0
      held=${held:-$port}
    done
    [ -z "$held" ] || refuse_held "$held"
    if [ "$kind" = cser:F_CDEV ]; then func=cser.dun.0; else func=${kind%:*}.laituri; fi
    if kernel_has "${kind#*:}"; then return 0; fi
  done
  refuse 'Neither the gadget nor /proc/config.gz shows a serial function (acm, gser or cser).' \
    'Use SSH, or a kernel with CONFIG_USB_CONFIGFS_ACM.'
}

find_android_function() {
  func=acm extra=$ANDROID/f_acm/acm_transports extra_value=tty
  [ -e "$extra" ] || extra=$ANDROID/f_acm/instances extra_value=1
  [ -e "$extra" ] || refuse 'This android_usb kernel shows no acm function. Use SSH.'
  refuse_held ttyGS0
}

find_functions_folder() {
  base=$(setting configfs gadget_base_directory) folder=$(setting configfs gadget_func_directory)
  base=${base:-=/config/usb_gadget/g1} folder=${folder:-=functions}
  base=$ROOT${base#=} functions=${base%/}/${folder#=}
}

look_at_phone() {
  systemctl -q is-active usb-moded ||
    refuse "usb-moded is not running under systemd. See 'systemctl status usb-moded'."
  list=$(setting usbmode whitelist)
  case ,${list#=}, in *,serial_mode,*) list= ;; esac
  [ -z "$list" ] || refuse "The whitelist of usb-moded leaves out serial_mode. Add it with:" \
    "  dbus-send --system --print-reply --dest=com.meego.usb_moded /com/meego/usb_moded \\" \
    '    com.meego.usb_moded.set_whitelisted string:serial_mode boolean:true'
  for file in "${MODE%/*}"/*.ini; do
    if [ "$file" != "$MODE" ] && grep -qs '^ *name *= *serial_mode$' "$file"; then
      refuse "$file already defines serial_mode. Use that mode, or move the file away."
    fi
  done
  find_functions_folder
  if [ -e "$base/UDC" ]; then
    found="usb-moded with the configfs gadget $base"
    find_function
  elif [ -e "$ANDROID/enable" ]; then
    found='usb-moded with android_usb'
    find_android_function
  else
    refuse "usb-moded has neither a configfs gadget at $base nor android_usb." \
      'How it drives USB on this device is unknown. Use SSH.'
  fi
  case $func in cser.*)
    command -v script >/dev/null || refuse 'cser needs the program script. Install util-linux.'
  esac
}

look_at_board() {
  set -- "$ROOT"/sys/class/udc/*
  [ -e "$1" ] || refuse 'There is no USB device controller in /sys/class/udc.' \
    'On a Raspberry Pi, add dtoverlay=dwc2,dr_mode=peripheral to config.txt and restart.' \
    'On another board, put the port in peripheral or OTG mode in the device tree.'
  [ $# = 1 ] || refuse "There are $# USB device controllers, and no telling which has the cable." \
    'Set the gadget up by hand, or turn the others off.'
  owner=$(sed -n 's/^USB_UDC_DRIVER=//p' "$1/uevent")
  [ "${owner:-laituri-serial}" = laituri-serial ] ||
    refuse "The USB device controller is in use by $owner." \
      'Remove that gadget or g_* module, and keep it from coming back at boot.'
  found="the USB device controller ${1##*/}" functions=$GADGET/functions func=acm.laituri
  if ! kernel_has ACM && kernel_has SERIAL; then func=gser.laituri; fi
}

# --- The files. ---

mode_text() {
  printf '%s\n' '[mode]' 'name = serial_mode' 'module = none' 'appsync = 1' \
    '[options]' "sysfs_value = $func" 'idProduct = 0A10'
  [ "$func" != acm ] ||
    printf '%s\n' "android_extra_sysfs_path = $extra" "android_extra_sysfs_value = $extra_value"
}

appsync_text() {
  printf '%s\n' '[info]' "name = ${UNIT##*/}" 'mode = serial_mode' 'systemd = 1' 'post = 1'
}

unit_text() {
  printf '%s\n' '[Unit]' 'Description=Login prompt on the USB port' 'StartLimitIntervalSec=0' \
    '[Service]' "ExecStart=-/bin/sh $LOGIN" 'Restart=always' 'RestartSec=1' \
    'UtmpIdentifier=usb' 'IgnoreSIGPIPE=no' 'SendSIGHUP=yes' 'TimeoutStopSec=5'
  has_usb_moded || printf '%s\n' '[Install]' 'WantedBy=multi-user.target'
}

# A browser remembers its permission only for a device with a serial number: this one is random.
gadget_text() {
  serial=$(tr -d - <"$ROOT/proc/sys/kernel/random/uuid")
  cat <<EOF
if ! grep -qs . '$GADGET/UDC'; then
  [ -d '${GADGET%/*}' ] || modprobe libcomposite || true
  [ -d '${GADGET%/*}' ] || mount -t configfs configfs '$CONFIGFS'
  mkdir -p '$GADGET'
  cd '$GADGET'
  mkdir -p strings/0x409 configs/c.1 functions/$func
  echo 0x1d6b >idVendor; echo 0x0104 >idProduct
  echo 0xef >bDeviceClass; echo 2 >bDeviceSubClass; echo 1 >bDeviceProtocol
  echo 'Laituri serial login' >strings/0x409/product
  echo $serial >strings/0x409/serialnumber
  [ -L configs/c.1/$func ] || ln -s "\$PWD/functions/$func" configs/c.1/
  ls '$ROOT/sys/class/udc' >UDC
fi
[ "\${1:-}" != gadget-only ] || exit 0
EOF
}

# Ports are numbered in the order they are made, so the number is read anew at each start.
# The port of cser is no terminal: script puts one in between.
login_text() {
  echo 'set -e'
  has_usb_moded || gadget_text
  printf 'user=$(%s)\n' "$(passwordless_text)"
  echo '[ -z "$user" ] || { echo "No login: $user has an empty password." >&2; exit 1; }'
  case $func in
    acm) echo "exec $getty -L ttyGS0 115200 xterm" ;;
    cser.*) port=$ROOT/dev/$(port_of "$func")
      echo "[ -c $port ]"
      echo "exec script -qfc '$getty -L - 115200 xterm' /dev/null <>$port >&0" ;;
    *) echo "number=\$(cat '$functions/$func/port_num')"
      echo "exec $getty -L ttyGS\$number 115200 xterm" ;;
  esac
}

# --- Changing. ---

write() {
  printf '%s\n' "$MARK" "$2" >"$1" || { rm -f "$1"; return 1; }
}

set_up() {
  trap 'undo; echo "Set-up failed or was interrupted, and has been undone." >&2; exit 1' EXIT
  trap 'exit 1' HUP INT PIPE TERM
  text=$(login_text)
  write "$LOGIN" "$text"
  if has_systemd; then write "$UNIT" "$(unit_text)"; systemctl daemon-reload; fi
  if has_usb_moded; then
    # usb-moded would hide a failure to make the function.
    case $func in *.laituri) mkdir -p "$functions/$func" ;; esac
    write "$APPSYNC" "$(appsync_text)"
    write "$MODE" "$(mode_text)"
    systemctl reload usb-moded
  else
    sh "$LOGIN" gadget-only
    if has_systemd; then systemctl -q enable --now "${UNIT##*/}"; fi
  fi
  trap - EXIT
}

# The kernel would wait for ever to remove a function whose port is open.
remove_if_free() { [ -z "$(holder_of "$(port_of "$1")")" ] && rmdir "$1" 2>/dev/null; }
remove_functions() {
  for folder in "$1"/*.laituri; do
    [ ! -d "$folder" ] || remove_if_free "$folder" || { sleep 2; remove_if_free "$folder"; } ||
      echo "$folder is still in use. It goes at the next undo or restart."
  done
}

# The files go first and signals are ignored, since this may end the login that it runs in.
undo() {
  set +e
  trap '' HUP INT PIPE TERM
  had_unit=$(has_systemd && is_ours "$UNIT" && echo yes) status=0
  [ -z "$had_unit" ] || systemctl -q disable "${UNIT##*/}"
  for file in "$MODE" "$APPSYNC" "$UNIT" "$LOGIN"; do
    if is_ours "$file"; then rm "$file" && echo "Removed $file" || status=1; fi
  done
  if [ -n "$had_unit" ] && has_usb_moded; then systemctl reload usb-moded; fi
  if grep -qs . "$GADGET/UDC"; then echo >"$GADGET/UDC"; fi
  [ -z "$had_unit" ] || { systemctl stop "${UNIT##*/}" 2>/dev/null; systemctl daemon-reload; }
  if has_usb_moded; then find_functions_folder; remove_functions "$functions"; fi
  if [ -d "$GADGET" ]; then
    rm -f "$GADGET"/configs/c.1/*.laituri
    remove_functions "$GADGET/functions"
    rmdir "$GADGET/configs/c.1" "$GADGET/strings/0x409" "$GADGET" 2>/dev/null
  fi
  if grep -qs "$LOGIN" "$ROOT/etc/inittab"; then echo "Take $LOGIN out of /etc/inittab."; fi
  return $status
}

next_steps() {
  button='Choose a serial port'
  if grep -Eq '(gser|cser)\.|at_usb' "$LOGIN"; then button='Choose a USB device'; fi
  echo 'Next:'
  if has_usb_moded; then
    echo '- Unlock the phone, connect it to the computer, and run this. It ends SSH over USB.'
    echo '    /usr/sbin/usb_moded_util -s serial_mode'
    echo '  With -c in place of -s, the phone takes this mode whenever it is connected.'
  else
    has_systemd || printf '%s\n' \
      '- There is no systemd to start the login, now or at boot. Add this line to /etc/inittab' \
      "  and run 'kill -HUP 1', or have your init system keep the same command running." \
      "    usb::respawn:/bin/sh $LOGIN"
    echo "- Connect the board's USB device port to the computer."
  fi
  echo "- In Laituri's console, press \"$button\", then Enter, and log in."
}

main() {
  case $#:${1:-} in 0: | 1:install | 1:check | 1:undo) ;;
    *) refuse 'Usage: sh laituri-serial.sh [check | undo]' ;;
  esac
  action=${1:-install}
  [ "$(id -u)" = 0 ] || refuse 'This needs root. Run it with devel-su on Sailfish OS, or sudo.'
  if [ "$action" = undo ]; then undo && echo 'The serial login is not set up any more.'; exit; fi

  set -- "$LOGIN"
  if has_systemd; then set -- "$@" "$UNIT"; fi
  if has_usb_moded; then set -- "$@" "$APPSYNC" "$MODE"; fi
  check_passwords
  check_login "$@"
  if all_ours "$@"; then echo 'Already set up. To start afresh, undo first.'; next_steps; exit; fi
  if has_usb_moded; then look_at_phone; else look_at_board; fi
  echo "Found $found. The serial function is $func."
  if [ "$action" = check ]; then printf 'Would write %s\n' "$@"; exit; fi
  set_up
  printf 'Wrote %s\n' "$@"
  next_steps
}

main "$@"; }
