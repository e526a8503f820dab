#!/usr/bin/env bash
# Runs a command with a throwaway PostgreSQL on loopback, named in CLEARING_DESK_TEST_POSTGRES.
set -euo pipefail
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
if ! compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null; then
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends postgresql
fi
programs=$(dirname "$(compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -1)")
data=$(mktemp -d)
# The server refuses to run as root.
as_server=(env --chdir=/)
if [ "$(id -u)" = 0 ]; then
    chown nobody "$data"
    as_server+=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
fi
port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
trap '"${as_server[@]}" "$programs/pg_ctl" stop -s -m immediate -D "$data" || true; rm -rf "$data"' EXIT
"${as_server[@]}" "$programs/initdb" -D "$data" -U desk -A trust -E UTF8 --no-locale --no-sync >/dev/null
options="-h 127.0.0.1 -p $port -k $data -c fsync=off -c max_connections=400"
"${as_server[@]}" "$programs/pg_ctl" start -s -w -D "$data" -l "$data/log" -o "$options"
CLEARING_DESK_TEST_POSTGRES="postgresql://desk@127.0.0.1:$port" "$@"
