#!/bin/sh
# Records what rustc 1.95 says of errors.rs, without the parts that traitlog does not read.
cd "$(dirname "$0")" || exit
rustc errors.rs --edition 2021 --crate-type lib --emit metadata --out-dir "$(mktemp -d)" --error-format json --verbose \
  --cap-lints allow 2>&1 | node -e '
const kept = "level message code spans children file_name byte_start byte_end is_primary label suggested_replacement";
for (const line of require("fs").readFileSync(0, "utf8").trim().split("\n")) {
  console.log(JSON.stringify(JSON.parse(line), kept.split(" ")));
}' >errors.jsonl
