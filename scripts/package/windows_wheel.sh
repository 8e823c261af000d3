# shellcheck shell=bash
# The Python wheel for Windows. meson-python cannot build for another system, so this links the
# module itself, from the libraries of the command's build. scripts/cross sources it.
# shellcheck disable=SC2154

python_home=$work/python

# The oldest Python that the wheel serves, for its headers and for the test.
fetch_python() {
    [[ -e $python_home/python.exe ]] && return
    command -v micromamba >/dev/null || {
        say "Python for Windows comes from conda-forge, which needs micromamba"
        return 2
    }
    say "installing Python for Windows in $python_home"
    quietly micromamba create --yes --prefix "$python_home" --platform win-64 --no-pyc \
        --override-channels --channel conda-forge python=3.10 pip
    # On Linux, micromamba puts pip into a second folder that differs from Lib only in case.
    cp -r "$python_home"/lib/python*/site-packages "$python_home/Lib"
    rm -r "${python_home:?}/lib"
}

build_wheel() {
    local version tree=$work/wheel package information
    fetch_python
    pip_install .venv-wheel wheel
    version=$(sed -n "s/^  version: '\(.*\)',/\1/p" "$root/meson.build")
    package=$tree/stablesat information=$tree/stablesat-$version.dist-info
    rm -rf "$tree" "$work"/*.whl
    install -D -m 644 -t "$package" "$root"/analyze/python/stablesat/{*.py,*.pyi,py.typed}
    "$cc" -shared -static -s -O2 -std=c11 -Wall -Wextra -Wno-missing-field-initializers -Werror \
        -D_GNU_SOURCE -DPy_LIMITED_API=0x030A0000 -DMS_WIN64 -isystem "$python_home/include" \
        "-I$root" "-I$root"/{convert,cnf,analyze}/include -o "$package/_core.pyd" \
        "$root"/analyze/python/*.c "$work"/build/{analyze/libanalyze,cnf/libcnf,convert/libconvert}.a \
        "-L$prefix/lib" -l{picosat,gmp,minizip,z,expat,jansson,utf8proc} "$python_home/python3.dll"
    install -D -t "$tree/stablesat-$version.data/scripts" "$result/$program"
    mkdir "$information"
    cp -r "$result/licenses" "$information"
    cp "$root/LICENSE" "$information/licenses"
    printf '%s\n' "Metadata-Version: 2.1" "Name: stablesat" "Version: $version" "License: MIT" \
        "$(sed -n 's/^description = "\(.*\)"/Summary: \1/p' "$root/pyproject.toml")" \
        "Requires-Python: >=3.10" "Provides-Extra: pandas" 'Requires-Dist: pandas; extra == "pandas"' \
        >"$information/METADATA"
    printf '%s\n' "Wheel-Version: 1.0" "Generator: scripts/cross" "Root-Is-Purelib: false" \
        "Tag: cp310-abi3-win_amd64" >"$information/WHEEL"
    quietly "$root/.venv-wheel/bin/wheel" pack --dest-dir "$work" "$tree"
    wheel=$(echo "$work"/*.whl)
}

test_wheel() {
    local python=("${launcher[@]}" "$python_home/python.exe")
    start_wine
    export WINEPATH="Z:$python_home/Library/bin"
    quietly "${python[@]}" -m pip install --no-index --no-compile --force-reinstall "Z:$wheel"
    # Under Wine, Python cannot start unless its streams are pipes or files.
    "${python[@]}" -I "$root/analyze/tests/windows/wheel_checks.py" </dev/null 2>&1 | cat >&2
}
