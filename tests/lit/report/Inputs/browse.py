"""Opens a page in headless Chromium and prints what the browser made of it:
each element's name and class, and its own text."""

import os
import shutil
import subprocess
import sys
import tempfile
from html.parser import HTMLParser
from pathlib import Path


class Outline(HTMLParser):
    def handle_starttag(self, tag, attrs):
        shown = [f"{k}={v}" for k, v in attrs
                 if k in ("class", "href", "src") or k.startswith("on")]
        print("element", tag, *shown)

    def handle_data(self, data):
        if data.strip() and self.lasttag != "style":
            print("text", data.strip())


with tempfile.TemporaryDirectory() as profile:
    command = [shutil.which("chromium"), "--headless", "--disable-gpu",
               "--no-first-run", "--disable-background-networking",
               "--disable-component-update", "--disable-sync",
               "--disable-quic", f"--user-data-dir={profile}",
               *(["--no-sandbox"] if os.geteuid() == 0 else []),
               "--dump-dom", Path(sys.argv[1]).resolve().as_uri()]
    page = subprocess.run(command, capture_output=True, check=True,
                          timeout=120)
sys.stdout.reconfigure(encoding="utf-8")
Outline().feed(page.stdout.decode())
