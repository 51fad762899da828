#!/usr/bin/env bash
set -eu
root="${AUTOGRADER_ROOT:-/autograder}"
chmod +x "$root/source/kleene"
# Fails the build now, not each submission later, if the program cannot run on this image.
"$root/source/kleene" pack check "$root/source/pack.toml"
