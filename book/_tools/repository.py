"""Find the repository's public address, for the Binder and repository buttons."""

import re
import subprocess
from pathlib import Path

import yaml

_GITHUB = re.compile(
    r"(?:(?:https?|ssh|git)://)?(?:[^@/]+@)?(?:www\.)?github\.com(?::\d+(?=/.+/))?[:/]"
    r"([\w.-]+/[\w.-]+?)(?:\.git)?/?"
)


def github_address(remote: str) -> str | None:
    """The web address of a GitHub remote, without any user name or token; else None."""
    match = _GITHUB.fullmatch(remote.strip())
    return f"https://github.com/{match[1]}" if match else None


def find_repository(root: Path) -> str | None:
    """The address that _config.yml sets, or else that of the remote "origin", or None."""
    config = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
    if setting := config["repository"].get("url"):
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
