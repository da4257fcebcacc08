#!/bin/sh
# cargo runs this in place of rustc. It saves the call beside the crate's output, so that traitlog can document,
# expand or check the same crate again, and then makes the call.
previous= name= folder= suffix=
for argument; do
  case $previous in
    --crate-name) name=$argument ;;
    --out-dir) folder=$argument ;;
    -C) case $argument in extra-filename=*) suffix=${argument#*=} ;; esac ;;
  esac
  previous=$argument
done
# cargo's and build scripts' questions to the compiler have no such suffix.
if [ -z "$suffix" ] || [ -z "$folder" ]; then exec "$@"; fi

stem=$folder/$name$suffix
printf '%s\0' "$(pwd -P)" "$CARGO_MANIFEST_DIR" "$CARGO_PKG_NAME" "$CARGO_PKG_VERSION" "$OUT_DIR" "$RUSTUP_TOOLCHAIN" \
  "$@" >"$stem.call.$$" && mv -f "$stem.call.$$" "$stem.call"
printf 'traitlog-compiling %s\n' "$stem"
# --verbose keeps long types whole in messages. A lint is no type error, so none may fail the build.
exec "$@" --verbose --cap-lints allow
