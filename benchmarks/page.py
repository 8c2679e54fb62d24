"""Times the local page in Chromium, from a change in a field to the frame that shows its answer.

Run `python benchmarks/page.py`, with the `test` extra and `chromium` on PATH. Exits with 1 if a target is missed.
"""

import os
import shutil
import statistics
import subprocess
import sys

from measuring import Targets
from playwright.sync_api import Page, sync_playwright

CHANGES = 15
TARGET_MILLISECONDS = 300
STANDARDS = ("ACI 318M-19", "EN 1992-1-1:2004")
QUIET = (
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)
# What the page shows once each step of an answer is in.
STEPS = {
    "verdict and drawings": "#verdict:not([inert]) .verdict",
    "every standard's limit": "#standards:not([inert]) table",
    "every standard's strength": "#standards:not([inert]) table:not([data-pending])",
}
TIME_A_CHANGE = """async ([width, selectors]) => {
    const field = document.getElementById("column.0.b");
    const start = performance.now();
    field.value = width;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    const times = [];
    for (const selector of selectors) {
        do await new Promise(requestAnimationFrame); while (!document.querySelector(selector));
        await new Promise((painted) => setTimeout(painted));
        times.push(performance.now() - start);
    }
    return times;
}"""


def measure(page: Page, standard: str, targets: Targets) -> None:
    page.get_by_label("Standard", exact=True).select_option(standard)
    page.wait_for_selector(STEPS["every standard's strength"])
    # Each width is new, so that nothing found for an earlier section can be used again. The first only warms up.
    _, *runs = (page.evaluate(TIME_A_CHANGE, [str(451 + each), list(STEPS.values())]) for each in range(CHANGES + 1))
    *prompt, following = zip(STEPS, map(statistics.median, zip(*runs, strict=True)), strict=True)
    for step, milliseconds in prompt:
        targets.at_most(f"{standard}: {step}", milliseconds, TARGET_MILLISECONDS, "ms")
    print(f"{f'{standard}: {following[0]}':<62}{following[1]:>9.2f} ms    shown as pending until then")


def main() -> None:
    targets = Targets()
    chromium = shutil.which("chromium") or sys.exit("chromium is not on PATH")
    command = [sys.executable, "-m", "colcheck", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[-1]
            with sync_playwright() as driver:
                browser = driver.chromium.launch(executable_path=chromium, args=QUIET, chromium_sandbox=not is_root())
                page = browser.new_page(viewport={"width": 1440, "height": 900})
                page.goto(address)
                for standard in STANDARDS:
                    measure(page, standard, targets)
        finally:
            server.terminate()
    targets.finish()


def is_root() -> bool:
    """Chromium's sandbox does not start as root."""
    return hasattr(os, "geteuid") and os.geteuid() == 0


if __name__ == "__main__":
    main()
