# shellcheck shell=bash
# Bash completion for numcert. Commands, options, shims and suites come from the program itself.

_numcert_words() {
  local program=$1 command=$2 current=$3 previous=$4 help
  if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
    "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
    echo --help --version
    return
  fi
  help=$("$program" "$command" --help)
  case $previous in
  --level) echo quick standard full whole ;;
  --rounding) echo nearest up down zero all ;;
  --oracle) echo exact ;;
  --only | --bind) _numcert_suites "$program" ;;
  --contracts) "$program" list --contracts | sed -n "/^$/q; s/ .*//p" ;;
  --cc | --cxx | --exec | --via) compgen -c -- "$current" ;;
  *)
    if [[ $previous == --* && $help == *"  $previous "[!\ ]* ]]; then
      return # a file or a number
    elif [[ $current == -* ]]; then
      sed -n 's/^  \(--[a-z-]*\) .*/\1/p' <<<"$help"
      echo --help
    elif [[ $help == "Usage: numcert $command TARGET"* ]]; then
      "$program" list --shims | cut -d ' ' -f 1
    elif [[ ${help%%$'\n'*} == *@(SUITE|GLOB)* ]]; then
      _numcert_suites "$program"
    fi
    ;;
  esac
}

_numcert_suites() { "$1" list | grep -Eo '^[a-z_]+\.[^ ]+'; }

_numcert() {
  local program=${1/#\~/$HOME} current=$2 previous=$3 words
  words=$(_numcert_words "$program" "${COMP_WORDS[1]}" "$current" "$previous" 2>/dev/null)
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  # A target may be a file as well as a shim's name.
  if [[ ${COMP_WORDS[1]} == @(check|plan) && $previous == "${COMP_WORDS[1]}" ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
  fi
}

complete -o default -F _numcert numcert
