fail() {
  printf '%s\n' "$*" >&2
  exit 1
}

# Sets $root, mounting configfs if nothing has.
find_configfs() {
  [ "$(id -u)" = 0 ] || fail 'This needs root.'
  modprobe libcomposite 2>/dev/null
  root=$(grep ' configfs ' /proc/mounts | cut -d' ' -f2 | head -n 1)
  if [ -z "$root" ]; then
    root=/sys/kernel/config
    mount -t configfs configfs "$root" || fail 'This kernel has no configfs.'
  fi
  root=$root/usb_gadget
  [ -d "$root" ] || fail 'This kernel was built without CONFIG_USB_CONFIGFS.'
  mkdir -p "$state" || exit 1
}

# Sets $udc, which may appear late in a boot, and makes sure that no other gadget has it.
find_controller() {
  for _ in 1 2 3 4 5 6 7 8 9 10; do
    for path in /sys/class/udc/*; do
      [ -e "$path" ] && [ "${udc:-${path##*/}}" = "${path##*/}" ] && udc=${path##*/} && break 2
    done
    sleep 1
  done
  [ -n "$udc" ] || fail 'There is no USB device controller. Is the port in peripheral mode?'
  [ -e "/sys/class/udc/$udc" ] || fail "There is no controller named $udc."
  for path in "$root"/*/UDC; do
    [ "$path" = "$root/$name/UDC" ] || [ "$(cat "$path" 2>/dev/null)" != "$udc" ] ||
      fail "The gadget ${path%/UDC} has the controller. Free it with: echo >$path"
  done
}

folder() {
  [ -d "$1" ] || mkdir "$1" || fail "The kernel refused the folder $1."
}

# A link's target is taken from the working folder, not from the link's own.
link() {
  ln -s "$PWD/$2" "$1" || fail "The kernel refused the link $1."
}

need() {
  [ -f "$1" ] || fail "This kernel has no $1."
}

# No line end follows, since some attributes would keep it.
put() {
  need "$1"
  printf %s "$2" >"$1" || fail "The kernel refused '$2' for $1."
}

# An attribute is gone if its folder is. A line end alone empties a text.
reset_to() {
  [ ! -f "$1" ] || [ "$(cat "$1")" = "$2" ] || printf '%s\n' "$2" >"$1" ||
    fail "The kernel refused '$2' for $1."
}

# configfs takes each write as the whole value, and a shell may write a line at a time.
put_whole() {
  need "$1"
  dd if="$state/value" of="$1" bs=8192 2>/dev/null || fail "The kernel refused the value for $1."
}

put_lines() {
  target=$1
  shift
  printf '%s\n' "$@" >"$state/value"
  put_whole "$target"
}

put_bytes() {
  bytes "$2" >"$state/value"
  put_whole "$1"
}

bytes() {
  for byte in $1; do
    # shellcheck disable=SC2059 # POSIX has only octal escapes
    printf "\\$((0x$byte / 64))$((0x$byte / 8 % 8))$((0x$byte % 8))"
  done
}

# NAME MODULE OPTION
add_function() {
  [ ! -d "functions/$1" ] || return 0
  [ -z "$2" ] || modprobe "$2" 2>/dev/null
  mkdir "functions/$1" ||
    fail "The kernel refused the function $1. It may lack ${3:-that function}, or have too many of them."
}

detach() {
  if command -v setsid >/dev/null; then set -- setsid "$@"; else set -- nohup "$@"; fi
  "$@" </dev/null >>"$state/log" 2>&1 &
  echo $! >"$kept/pid"
}

# NAME FOLDER. What follows it concerns this function.
mount_ffs() {
  ffs=$1 mount=$2 kept=$state/$1
  mkdir -p "$mount" "$kept" && mount -t functionfs "${ffs#ffs.}" "$mount" && return
  fail "$ffs could not be mounted on $mount."
}

# The function lasts while ep0 is open. It can then be enumerated, but nothing serves its endpoints.
describe_ffs() {
  bytes "$1" >"$kept/ep0.descriptors"
  bytes "$2" >"$kept/ep0.strings"
  {
    for blob in descriptors strings; do
      dd if="$kept/ep0.$blob" bs=65536 >&3 2>/dev/null || fail "The kernel refused the $blob of $ffs."
    done
    detach sleep 2147483647
  } 3<>"$mount/ep0"
}

run_ffs() {
  command -v "$1" >/dev/null || fail "There is no program $1, which $ffs needs."
  printf '%s\n' "$*" >"$kept/program"
  detach "$@"
}

# Before Linux 6.9 only the files of its endpoints tell that it is ready, and it may have none.
await_ffs() {
  for _ in 1 2 3 4 5 6 7 8 9 10; do
    set -- "$mount"/ep*
    [ $# -gt 1 ] || [ "$(cat "functions/$ffs/ready" 2>/dev/null)" = 1 ] && return
    sleep 1
  done
  [ ! -e "functions/$ffs/ready" ] || fail "Nothing wrote the descriptors of $ffs to $mount/ep0 in 10 s."
}

bound_to() {
  cat "$root/$name/UDC" 2>/dev/null
}

# Some kernels report success when a function has failed.
bind_gadget() {
  echo "$udc" >UDC && [ -n "$(bound_to)" ] && return
  fail "The gadget could not be bound to $udc. The kernel said: $(dmesg | tail -n 3)"
}

unbind_gadget() {
  [ -z "$(bound_to)" ] || echo >UDC || fail 'The gadget could not be unbound.'
}

# The folders that the kernel made refuse rmdir, and go with their parent.
empty() {
  find "$@" -type l -exec rm {} +
  find "$@" -depth -type d -exec rmdir {} + 2>/dev/null
  return 0
}

# The configurations that are named only lose their links, and so keep their owner and their order.
drop_configurations() {
  unbind_gadget
  find os_desc configs -type l -exec rm {} +
  for path in configs/*; do
    for staying; do [ "$path" != "configs/$staying" ] || continue 2; done
    [ ! -d "$path" ] || empty "$path"
  done
}

# Whoever has /dev/console open has the kernel's console open.
is_open() {
  grep -qsw "$1" /sys/class/tty/console/active && return
  # shellcheck disable=SC2010 # only the links' targets are wanted
  ls -l /proc/[0-9]*/fd 2>/dev/null | grep -qE "/dev/$1(\$|[. ])"
}

# FUNCTION TTY. Removing the function waits, unkillably, until its tty is closed, and a getty may open
# that at any moment. So the node is moved away before the last looks, the second of which is for an
# open that had begun.
drop_port() {
  for _ in 1 2; do is_open "$2" && sleep 1 || break; done
  ! is_open "$2" || return 1
  [ ! -e "/dev/$2" ] || mv "/dev/$2" "/dev/$2.closed" || return 1
  is_open "$2" || is_open "$2" || empty "functions/$1"
  if [ ! -d "functions/$1" ] && grep -q ' /dev devtmpfs ' /proc/mounts; then
    rm -f "/dev/$2.closed"
  elif [ -e "/dev/$2.closed" ]; then
    mv -f "/dev/$2.closed" "/dev/$2"
  fi
  [ ! -d "functions/$1" ]
}

drop_ffs() {
  if [ -e "$state/$1/pid" ]; then kill "$(cat "$state/$1/pid")" 2>/dev/null; fi
  mount=
  while read -r source point type _; do
    [ "$source $type" != "${1#ffs.} functionfs" ] || mount=${mount:-$point}
  done </proc/mounts
  for _ in 1 2 3; do
    [ -z "$mount" ] || umount "$mount" 2>/dev/null && break
    sleep 1
  done
  [ -z "$mount" ] || rmdir "$mount" 2>/dev/null
  rm -rf "${state:?}/$1"
}

drop_function() {
  [ -d "functions/$1" ] || return 0
  case $1 in ffs.*) drop_ffs "$1" ;; esac
  if port=$(cat "functions/$1/port_num" 2>/dev/null); then
    drop_port "$1" "ttyGS$port" && return
    echo "$1 stays, as a program has /dev/ttyGS$port open. Is a login running on it?" >&2
    return 1
  fi
  empty "functions/$1"
  [ -d "functions/$1" ] || return 0
  echo "$1 stays, as the kernel would not remove it." >&2
  return 1
}

# It goes on past a function that must stay, and then fails.
drop_gadget() {
  rm -f "$state/$name.built" "$state/$name.added"
  cd "$root/$name" 2>/dev/null || return 0
  drop_configurations
  for path in functions/*; do drop_function "${path#functions/}"; done
  empty strings
  cd / && rmdir "$root/$name" 2>/dev/null
}
