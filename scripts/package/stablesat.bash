# shellcheck shell=bash
# Bash completion. Commands and options come from the help text, so they cannot fall behind it.
_stablesat() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} words=
    if ((COMP_CWORD == 1)); then
        words=$("$program" --help | sed -n '/^Exit status:/q; s/^  \([a-z][a-z]*\) .*/\1/p')
    elif [[ $current == -* ]]; then
        words=$("$program" help "$command" 2>/dev/null | sed -n 's/^  \(-., \)\?\(--[a-z-]*\) .*/\2/p')
    else
        case "$command $previous" in
        *" --code") words="summing vanham gray" ;;
        *" --from") words="mvn ginml sbml bma bnet mnet aeon booleannet maboss cnet gitsbe boolfunctions boolode" ;;
        *" --kind") words="interactions boolean support transitions boolean-transitions" ;;
        "graph --format") words="dot svg png pdf eps tsv" ;;
        *" --layout") words="auto graphviz plain any" ;;
        *" --engine") words="auto picosat" ;;
        "convert --mode" | "verify --mode" | *" --against") words="async support" ;;
        *" --format") words="table tsv csv json jsonl" ;;
        *" --mode") words="async sync" ;;
        "ilp --to") words="lp mps" ;;
        "convert --to") words="bnet aeon sbml mnet mvn booleannet maboss" ;;
        "compare --solver") words="glpsol cbc highs scip" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _stablesat stablesat
