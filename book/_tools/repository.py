"""Find the repository's public address, for the Binder and repository buttons."""

import re
import subprocess
from pathlib import Path

# What Jupyter Book fills in when _config.yml names no repository.
_UNSET = "https://github.com/executablebooks/jupyter-book"
_GITHUB = re.compile(
    r"(?:(?:https?|ssh|git)://)?(?:[^@/]+@)?(?:www\.)?github\.com(?::\d+(?=/.+/))?[:/]"
    r"([\w.-]+/[\w.-]+?)(?:\.git)?/?"
)


def github_address(remote: str) -> str | None:
    """The web address of a GitHub remote, without any user name or token; else None."""
    match = _GITHUB.fullmatch(remote.strip())
    return f"https://github.com/{match[1]}" if match else None


def find_repository(root: Path, setting: str = _UNSET) -> str | None:
    """The address that _config.yml sets, or else that of the remote "origin", or None."""
    if setting and setting != _UNSET:
        address = github_address(setting)
        if address is None:
            raise ValueError(
                "repository.url in _config.yml must have the form "
                f"https://github.com/<owner>/<name>, not {setting!r}"
            )
        return address
    # Without this, git would answer for whichever repository encloses the folder.
    if not (root / ".git").exists():
        return None
    try:
        remote = subprocess.run(
            ["git", "config", "--get", "remote.origin.url"], cwd=root, capture_output=True
        )
    except FileNotFoundError:
        return None
    return github_address(remote.stdout.decode(errors="replace"))
