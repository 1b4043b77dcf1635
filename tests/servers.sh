# Starts and stops throw-away database servers. Source this file, then call start_servers and stop_servers.

scratch=$(mktemp -d)
chmod 755 "$scratch"
PATH="$PATH:/usr/sbin:/sbin"
postgres_bin=
mariadb_pid=

is_root() { [ "$(id -u)" = 0 ]; }

install_packages() {
  is_root && command -v apt-get >/dev/null || return 1
  echo "Installing $*"
  { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"; } >"$scratch/apt.log" 2>&1 || { cat "$scratch/apt.log"; return 1; }
}

# Below the range that the system hands to outgoing connections.
free_port() {
  local port
  while port=$((20000 + RANDOM % 10000)); (exec 3<>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do :; done
  echo "$port"
}

# PostgreSQL refuses to run as root.
as_postgres() { if is_root; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

find_initdb() { command -v initdb || ls -v /usr/lib/postgresql/*/bin/initdb 2>/dev/null | tail -1 | grep .; }

start_postgres() {
  local initdb port data=$scratch/postgres
  find_initdb >/dev/null || install_packages postgresql || return 0
  initdb=$(find_initdb)
  postgres_bin=$(dirname "$initdb")
  port=$(free_port)
  mkdir "$data"
  if is_root; then chown postgres "$data"; fi
  as_postgres "$initdb" -D "$data" -U postgres -A trust -E UTF8 --no-locale -N >/dev/null
  as_postgres "$postgres_bin/pg_ctl" -D "$data" -l "$data/log" -w start >/dev/null \
    -o "-p $port -h 127.0.0.1 -k $data -c fsync=off -c max_connections=200 -c timezone=America/Los_Angeles"
  export MAPPERGEN_POSTGRES="Host=127.0.0.1;Port=$port;Username=postgres;Database=postgres"
}

start_mariadb() {
  local port data=$scratch/mariadb
  command -v mariadbd >/dev/null || install_packages mariadb-server || return 0
  port=$(free_port)
  mariadb-install-db --no-defaults --user="$(id -un)" --datadir="$data" --auth-root-authentication-method=normal --skip-test-db >/dev/null 2>&1
  mariadbd --no-defaults --user="$(id -un)" --datadir="$data" --port="$port" --bind-address=127.0.0.1 --socket="$data/socket" \
    --innodb-flush-log-at-trx-commit=0 --innodb-file-per-table=0 --debug-no-sync >"$data.log" 2>&1 &
  mariadb_pid=$!
  for _ in $(seq 300); do
    if mariadb-admin --no-defaults -u root -S "$data/socket" ping >/dev/null 2>&1; then
      export MAPPERGEN_MYSQL="Server=127.0.0.1;Port=$port;User ID=root"
      return 0
    fi
    sleep 0.1
  done
  cat "$data.log"
  return 1
}

start_servers() {
  [ -n "${MAPPERGEN_POSTGRES:-}" ] || start_postgres
  [ -n "${MAPPERGEN_MYSQL:-}" ] || start_mariadb
}

stop_servers() {
  if [ -n "$postgres_bin" ]; then as_postgres "$postgres_bin/pg_ctl" -D "$scratch/postgres" -m immediate stop >/dev/null 2>&1 || true; fi
  if [ -n "$mariadb_pid" ]; then kill "$mariadb_pid" && wait "$mariadb_pid" || true; fi
  rm -rf "$scratch"
}
