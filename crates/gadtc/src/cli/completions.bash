
# Offers files where no option, value of an option or fixed word belongs.
_gadtc() {
    local word wants_file=
    if [[ $2 != -* ]]; then
        _gadtc_words "$1" "" "$3"
        # Options come first in the list, and fixed words such as commands come last.
        [[ ${COMPREPLY[0]} == -* ]] && for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
            [[ ${COMPREPLY[*]: -1} == -* || $word != -* && " ${COMPREPLY[*]} " == *" $word "* ]] &&
                wants_file=yes
        done
        [[ $3 == -o || $3 == --output ]] && wants_file=yes
    fi
    if [[ $wants_file ]]; then
        COMPREPLY=()
        while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$2")
        compopt -o filenames 2>/dev/null
    else
        _gadtc_words "$@"
    fi
    return 0
}
