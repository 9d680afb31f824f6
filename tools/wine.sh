#!/usr/bin/env bash
# Windows' Python under Wine, in .venv-windows. It needs Debian's wine and wine64, and micromamba.
#   tools/wine.sh setup VENV     makes it, with the lowest dependencies; VENV has uv and this project installed
#   tools/wine.sh python ARG...  runs it, with this checkout as the installed package
#   tools/wine.sh stop           ends the processes of this Wine prefix, and no others
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
home=$root/.venv-windows
packages=$home/python/Lib/site-packages
export WINEPREFIX=$home/prefix WINEDEBUG=-all WINEPATH="Z:$home/python;Z:$home/python/Library/bin"
# Wine's own C library lacks functions that numpy calls, so conda's is preferred.
export WINEDLLOVERRIDES="mscoree=;mshtml=;winedbg.exe=;winemenubuilder.exe=;ucrtbase=n,b" LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY PYTHONPATH PYTHONPYCACHEPREFIX PYTHONDONTWRITEBYTECODE

case ${1-} in
setup)
    rm -rf "$home"
    mkdir -p "$home"
    micromamba create --quiet --yes --prefix "$home/python" --platform win-64 --channel conda-forge python=3.11
    "$2/bin/python" "$root/tools/lowest.py" |
        "$2/bin/uv" pip install --quiet --python "$2/bin/python" --target "$packages" --python-platform windows \
            --python-version 3.11 --only-binary :all: --requirements - hypothesis pytest pytest-asyncio pytest-timeout
    # What an editable install leaves: the path, and the metadata that names the demos.
    echo "Z:$root" >"$packages/lockstep_rti.pth"
    cp -r "$2"/lib/*/site-packages/lockstep_rti-*.dist-info "$packages"
    wine winecfg -v win10 </dev/null >/dev/null 2>&1
    wineserver --wait
    ;;
python)
    shift
    # Python fails to start unless its standard streams are pipes.
    { : | wine "$home/python/python.exe" "$@" 2>&1 >&3 3>&- | cat >&2; } 3>&1 | cat
    ;;
stop)
    wineserver --kill || true
    ;;
*)
    sed -n '2,5s/^# //p' "$0" >&2
    exit 2
    ;;
esac
