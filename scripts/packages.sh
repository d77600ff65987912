# shellcheck shell=bash

# removed_by NAME...: prints the packages that installing these would remove.
removed_by() {
  apt-get install --simulate --no-install-recommends "$@" 2>/dev/null | awk '$1 == "Remv" { printf " %s", $2 }'
}

# harmless NAME...: prints those that can be installed together without removing anything.
harmless() {
  local chosen=() name lost
  if [[ -z $(removed_by "$@") ]]; then
    echo "$@"
    return
  fi
  for name; do
    lost=$(removed_by "${chosen[@]}" "$name") || true
    if [[ -z $lost ]]; then
      chosen+=("$name")
    else
      echo "run: leaving out $name, which would remove$lost; tests that need it are skipped" >&2
    fi
  done
  echo "${chosen[@]}"
}

# install_packages NAME...: installs those that are missing, and says so. It never removes a package.
# Where it cannot install one, it names it and returns, since it may be there under another name.
install_packages() {
  local missing=() available=() as_root=() name
  command -v apt-get >/dev/null || return 0
  for name; do
    dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -qx installed || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "run: missing packages: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "run: the package lists could not be updated" >&2
  for name in "${missing[@]}"; do
    if [[ $(apt-cache show -- "$name" 2>/dev/null | head -n 1) == "Package: $name" ]]; then
      available+=("$name")
    else
      echo "run: this distribution has no package $name" >&2
    fi
  done
  ((${#available[@]})) || return 0
  read -ra available <<<"$(harmless "${available[@]}")"
  ((${#available[@]})) || return 0
  echo "run: installing ${available[*]}" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-remove --no-install-recommends "${available[@]}" >/dev/null ||
    echo "run: could not install ${available[*]}" >&2
}
