"""A control room for tests: `agrsim serve` on a free port, and one Chromium with its windows."""
import json
import os
import shutil
import signal
import subprocess
import tempfile
import urllib.request
from typing import Any, Callable, Dict, List, Optional

from selenium import webdriver
from selenium.common.exceptions import (ElementClickInterceptedException,
                                        StaleElementReferenceException, TimeoutException)
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE_S = 60  # only a test that fails waits this long


class Server:
    """The program, in a folder of its own."""

    def __init__(self, *arguments: str) -> None:
        self.folder = tempfile.TemporaryDirectory()
        self.process = subprocess.Popen(
            [os.environ["AGRSIM"], "serve", *arguments, "--listen", "127.0.0.1:0"],
            cwd=self.folder.name, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        assert self.process.stdout and self.process.stderr
        lines = [self.process.stdout.readline().strip() for _ in range(2)]
        assert all(lines), self.process.stderr.read()
        self.links: Dict[str, str] = dict(line.split(": ") for line in lines)

    def ask(self, route: str, order: Optional[Dict[str, Any]] = None) -> Any:
        """A request with the instructor's key."""
        link = self.links["instructor"].replace("?", f"api/{route}?")
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(link, order and json.dumps(order).encode(), PATIENCE_S) as answer:
            return json.load(answer)

    def freeze_at(self, time: float) -> None:
        """Gets to exactly that time, however slow the machine, by going past it and back."""
        state = self.ask("clock", {"mode": "run", "speed": 1000})
        WebDriverWait(state, PATIENCE_S, 0.02).until(lambda _: self.ask("state")["time"] >= time)
        self.ask("clock", {"backtrack": time, "speed": 1})

    def close(self) -> None:
        self.process.send_signal(signal.SIGCONT)
        self.process.send_signal(signal.SIGINT)
        self.process.communicate(timeout=PATIENCE_S)
        self.folder.cleanup()


def start_browser() -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    for flag in ("--headless=new", "--disable-gpu", "--disable-dev-shm-usage", "--mute-audio",
                 "--no-proxy-server", "--disable-background-networking",
                 "--disable-background-timer-throttling", "--disable-renderer-backgrounding"):
        options.add_argument(flag)
    if os.geteuid() == 0:  # Chromium will not start as root otherwise
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = shutil.which("chromedriver") or "chromedriver"
    return webdriver.Chrome(service=Service(driver), options=options)


class Window:
    """One person's window. Each method waits for the page, so no test needs to sleep."""

    in_front: Optional["Window"] = None

    def __init__(self, browser: webdriver.Chrome, link: str) -> None:
        self.browser = browser
        browser.switch_to.new_window("window")
        self.handle = browser.current_window_handle
        self.resize(1366, 768)
        browser.get(link)
        self.find("#time")

    def front(self) -> webdriver.Chrome:
        if Window.in_front is not self:
            self.browser.switch_to.window(self.handle)
            Window.in_front = self
        return self.browser

    def close(self) -> None:
        self.front().close()
        self.browser.switch_to.window(self.browser.window_handles[0])
        Window.in_front = None

    def resize(self, width: int, height: int) -> None:
        self.front().execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def until(self, condition: Callable[[], Any], what: str) -> Any:
        passing = [StaleElementReferenceException, ElementClickInterceptedException]
        try:
            return WebDriverWait(self.front(), PATIENCE_S, 0.1, passing).until(
                lambda _: condition())
        except TimeoutException:
            shown = self.browser.find_element(By.TAG_NAME, "body").text
            raise AssertionError(f"waited in vain for {what}; the page says:\n{shown}") from None

    def all(self, selector: str) -> List[Any]:
        return self.front().find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector: str) -> Any:
        return self.until(lambda: self.all(selector), selector)[0]

    def click(self, selector: str) -> None:
        self.until(lambda: self.find(f"{selector}:not(:disabled)").click() is None, selector)

    def type(self, selector: str, *keys: str) -> None:
        self.until(lambda: self.find(selector).send_keys(*keys) is None, selector)

    def choose(self, selector: str, value: str) -> None:
        self.until(lambda: Select(self.find(selector)).select_by_value(value) is None, selector)

    def go(self, screen: str) -> None:
        self.click(f"nav a[href='#{screen}']")
        self.find(f"nav a[href='#{screen}'][aria-current=true]")

    def sees(self, selector: str, words: str) -> None:
        read = f"return [...document.querySelectorAll({selector!r})].map((found) => " \
            "found.checkVisibility() ? found.innerText ?? found.textContent : '')"
        self.until(lambda: any(words in " ".join(text.split()) for text in self.script(read)),
                   f"'{words}' in {selector}")

    def sees_no(self, selector: str) -> None:
        self.until(lambda: not self.all(selector), f"the end of {selector}")

    def script(self, source: str) -> Any:
        return self.front().execute_script(source)

    def complaints(self) -> List[str]:
        """The errors and warnings in the browser's log, since this was last asked."""
        return [entry["message"] for entry in self.front().get_log("browser")
                if entry["level"] in ("SEVERE", "WARNING")]
