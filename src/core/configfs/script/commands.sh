# usb-moded never makes its gadget again, so USB would be dead until the next boot.
spare_usb_moded() {
  set -- "$root/$name"/configs/*
  [ ! -e "$1" ] || [ -e "$state/$name.built" ] || [ ! -x /usr/sbin/usb_moded ] ||
    fail "The gadget $name is usb-moded's. Export a usb-moded mode instead of this script."
}

up() {
  if [ "$(cat "$state/$name.built" 2>/dev/null)" = "$digest" ] && cd "$root/$name" 2>/dev/null; then
    [ -n "$(bound_to)" ] || { find_controller && bind_gadget; }
    return
  fi
  # A rollback could not bring back a gadget that this script did not make.
  set -- "$root/$name"/configs/*
  [ ! -e "$1" ] || fail "Another gadget named $name is set up. Replace it with: $0 restart"
  find_controller
  trap 'echo "Rolling back." >&2; drop_gadget; exit 1' EXIT
  trap 'exit 1' INT TERM
  folder "$root/$name"
  cd "$root/$name" || exit 1
  build
  bind_gadget
  echo "$digest" >"$state/$name.built"
  trap - EXIT
}

# Unbinding hangs up the terminal, if that is the gadget's own.
trap '' HUP PIPE
case ${1:-up} in
up) find_configfs && spare_usb_moded && up ;;
down)
  find_configfs && spare_usb_moded
  drop_gadget || fail "$name is unbound, but could not be removed whole."
  ;;
restart) find_configfs && spare_usb_moded && { drop_gadget; up; } ;;
*) echo "Usage: $0 [up | down | restart]" >&2 && exit 2 ;;
esac
[ -z "$(bound_to)" ] || echo "$name is bound to $(bound_to)."
