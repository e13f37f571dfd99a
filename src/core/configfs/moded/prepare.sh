drop_all() {
  for each in $functions; do drop_function "$each" || return; done
}

[ "$(id -u)" = 0 ] || fail 'This needs root.'
# As in usb-moded, the last file that names the gadget wins.
gadget=$(sed -n 's/^[[:blank:]]*gadget_base_directory[[:blank:]]*=[[:blank:]]*//p' \
  /etc/usb-moded/*.ini /var/lib/usb-moded/usb-moded.ini 2>/dev/null | tr -d '\r' | tail -n 1)
gadget=${gadget:-/config/usb_gadget/g1}
[ -e "$gadget/UDC" ] || fail "usb-moded has no configfs gadget at $gadget."
mkdir -p "$state" && cd "$gadget" || exit 1

for each in $functions; do
  for path in configs/*/"$each"; do
    [ ! -L "$path" ] || fail "$each is in use. Switch to another USB mode first."
  done
done
drop_all || fail 'The functions of an earlier run could not be removed.'
trap 'echo "Rolling back." >&2; drop_all; exit 1' EXIT
trap 'exit 1' HUP INT TERM
build
trap - EXIT
