#!/bin/sh
# Starts a decoding worker. It is a file of its own so that an AppArmor profile can attach to it.
# Entering a profile clears the signal that ends a worker with its parent, so that is set again here.
command -v setpriv > /dev/null && exec setpriv --pdeathsig KILL gjs -m "${0%/*}/decoder.js" "$@"
exec gjs -m "${0%/*}/decoder.js" "$@"
