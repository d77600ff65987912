# shellcheck shell=bash
# install_packages NAME...: installs those that are missing, and says so. Where it cannot, it names
# them and returns, since they may be there under other names.
install_packages() {
  local missing=() available=() as_root=() name
  command -v apt-get >/dev/null || return 0
  for name; do
    dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -qx installed || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "run: installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "run: the package lists could not be updated" >&2
  for name in "${missing[@]}"; do
    if [[ $(apt-cache show -- "$name" 2>/dev/null | head -n 1) == "Package: $name" ]]; then
      available+=("$name")
    else
      echo "run: this distribution has no package $name" >&2
    fi
  done
  ((${#available[@]})) || return 0
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${available[@]}" >/dev/null ||
    echo "run: could not install ${available[*]}" >&2
}
