report() {
  echo "$1" >"$trial/status.new" && mv "$trial/status.new" "$trial/status"
}

# Apart from this shell and against a timer, so that a step that fails or hangs ends only the attempt.
attempt() {
  rm -f "$trial/result"
  sleep 60 &
  timer=$!
  (
    trap 'echo $? >"$trial/result"; kill $timer' EXIT
    folder "$root/$name" && cd "$root/$name" && "$@"
  ) 2>>"$trial/errors" &
  if wait $timer; then
    kill -9 $!
    echo 'A step did not end in a minute.' >>"$trial/errors"
  fi
  [ "$(cat "$trial/result")" = 0 ]
}

restore() {
  # One refusal must not keep the rest of the old gadget from coming back.
  fail() {
    printf '%s\n' "$*" >&2
    : >"$trial/refused"
  }
  attempt old_gadget && [ ! -e "$trial/refused" ] || set -- broken
  attempt drop_new
  report "$1"
  exit
}

trap '' HUP INT PIPE
umask 022
(find_configfs && find_controller) 2>>"$trial/errors" || { report failed && exit 1; }
find_configfs
find_controller
# Time for the answer to the command that started this to leave by the old gadget.
sleep 1
attempt new_gadget || restore failed
report waiting

# Whoever makes this folder first has decided: the app to keep the gadget, or this script not to.
while [ "$seconds" -gt 0 ] && [ ! -e "$trial/answer/decided" ]; do
  sleep 1
  seconds=$((seconds - 1))
done
! mkdir "$trial/answer/decided" 2>/dev/null || restore restored
rm -f "$state/$name.built"
attempt drop_old
report kept
