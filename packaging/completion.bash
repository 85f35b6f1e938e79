# Completes periphon-cli's verbs, flags, formats and settings. It asks the program for them.

_periphon_cli() {
    local program=$1 word=$2 before=$3 choices=''
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')"
    elif [[ $before == --set ]]; then
        choices=$("$program" settings | sed -n 's/^  \([a-z][a-z0-9_.]*\)  (.*/\1=/p')
        compopt -o nospace 2>/dev/null
    elif [[ $before == --from ]]; then
        choices=$("$program" --help | sed -n 's/^  in: *\([^,]*\),.*/\1/p')
    elif [[ $before == --to ]]; then
        choices="speakers $("$program" --help | sed -n 's/^  out: *\([^,]*\),.*/\1/p')"
    elif [[ $before == --channels || $before == --track ]]; then
        compopt +o default 2>/dev/null # numbers follow, so no file is offered
    elif [[ $word == -* ]]; then
        choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE '^ +(-[a-z],)?--[a-z-]+' | tr , ' ')
    elif [[ $before == --* ]]; then
        choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n "s/^ *${before//[^a-z-]/} [^ ]*{\([^}]*\)}.*/\1/p" | tr , ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _periphon_cli periphon-cli
