# Completion of gflow for bash and zsh. Source it from .bashrc or .zshrc.

if [ -n "${ZSH_VERSION-}" ]; then
  autoload -U +X compinit && compinit
  autoload -U +X bashcompinit && bashcompinit
fi

# Where it offers no word, the shell completes the names of files.
_gflow() {
  local commands='@COMMANDS@' offered=
  local word="${COMP_WORDS[COMP_CWORD]-}" before="${COMP_WORDS[COMP_CWORD-1]}"
  # bash splits --flag=value into three words.
  if [ "$word" = '=' ]; then
    word=
  elif [ "$before" = '=' ]; then
    before="${COMP_WORDS[COMP_CWORD-2]}"
  fi
  case "${COMP_WORDS[1]-} $before $word" in
    'help help '*) offered=$commands ;;
@CASES@
  esac
  if [ "$COMP_CWORD" -eq 1 ]; then
    offered="$commands --help --version"
  fi
  COMPREPLY=($(compgen -W "$offered" -- "$word"))
}

complete -o default -F _gflow gflow
