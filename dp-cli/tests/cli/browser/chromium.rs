//! Drives the `chromium` on the PATH by its DevTools protocol, over pipes.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

const FLAGS: &str = "--headless --remote-debugging-pipe --window-size=1280,1000 --disable-gpu \
    --disable-quic --no-first-run --disable-background-networking --disable-component-update \
    --disable-sync";

pub(super) struct Page {
    browser: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    events: Vec<Value>,
    folder: TempDir,
    /// The addresses of the pages that were opened.
    opened: Vec<Value>,
}

impl Page {
    /// Opens the page that `dp` writes for the arguments in `line`.
    pub(super) fn open(line: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let is_root = folder.path().metadata().unwrap().uid() == 0;
        // Chromium speaks on descriptors 3 and 4, which a shell can set up.
        let mut browser = Command::new("sh")
            .args(["-c", "exec chromium \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1", "sh"])
            .args(FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")))
            .arg(format!("--user-data-dir={}", folder.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(browser.stdout.take().unwrap());
        let (events, opened) = (Vec::new(), Vec::new());
        let mut page = Self { browser, replies, session: None, events, folder, opened };
        let tab = page.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": tab["targetId"], "flatten": true});
        page.session = Some(page.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            page.call(&format!("{domain}.enable"), json!({}));
        }
        page.load(line);
        page
    }

    pub(super) fn load(&mut self, line: &str) {
        let path = self.folder.path().join(format!("{}.html", self.opened.len()));
        crate::dp(line).arg("--html").arg(&path).assert().success();
        let url = json!(format!("file://{}", path.display()));
        self.call("Page.navigate", json!({"url": url}));
        self.opened.push(url);
        self.evaluate("document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done()))");
    }

    /// Calls never overlap, so one id serves for all.
    pub(super) fn call(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({"id": 1, "method": method, "params": params});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let _ = write!(self.browser.stdin.as_mut().unwrap(), "{request}\0");
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "chromium ended, or is not on the PATH");
            let mut message: Value = serde_json::from_slice(&bytes).unwrap();
            if message.get("id").is_some() {
                assert!(message.get("error").is_none(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    pub(super) fn evaluate(&mut self, script: &str) -> Value {
        let late = "new Promise((_, fail) => setTimeout(fail, 30000, 'no answer'))";
        let expression = format!("Promise.race([{script}, {late}])");
        let params = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut reply = self.call("Runtime.evaluate", params);
        assert!(reply.get("exceptionDetails").is_none(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// What the script `of` makes of each element `e` that `selector` finds.
    fn each(&mut self, selector: &str, of: &str) -> Vec<String> {
        let script = format!("[...document.querySelectorAll({})].map(e => {of})", json!(selector));
        serde_json::from_value(self.evaluate(&script)).unwrap()
    }

    /// The names of the states whose cells match `selector`.
    pub(super) fn states(&mut self, selector: &str) -> Vec<String> {
        self.each(&format!("{selector}.state"), "e.dataset.state")
    }

    pub(super) fn text(&mut self, selector: &str) -> String {
        self.each(selector, "e.textContent").concat()
    }

    pub(super) fn style(&mut self, selector: &str, property: &str) -> String {
        self.each(selector, &format!("getComputedStyle(e).{property}")).remove(0)
    }

    pub(super) fn press(&mut self, keys: &[&str]) {
        for &key in keys {
            // The browser's own handling of Tab goes by the key's code.
            let code = if key == "Tab" { 9 } else { 0 };
            for kind in ["keyDown", "keyUp"] {
                let event = json!({"type": kind, "key": key, "windowsVirtualKeyCode": code});
                self.call("Input.dispatchKeyEvent", event);
            }
        }
    }

    pub(super) fn click(&mut self, selector: &str) {
        let area = format!("document.querySelector({}).getBoundingClientRect()", json!(selector));
        let at = self.evaluate(&format!("(a => [a.x + a.width / 2, a.y + a.height / 2])({area})"));
        for kind in ["mousePressed", "mouseReleased"] {
            let event =
                json!({"type": kind, "x": at[0], "y": at[1], "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Nothing may have been fetched but the pages themselves, and nothing thrown or logged.
    pub(super) fn assert_quiet(self) {
        let of_kind =
            |kind: &'static str| self.events.iter().filter(move |event| event["method"] == kind);
        let fetched = of_kind("Network.requestWillBeSent")
            .map(|event| event["params"]["request"]["url"].clone());
        assert_eq!(fetched.collect::<Vec<_>>(), self.opened);
        for kind in ["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"] {
            assert_eq!(of_kind(kind).next(), None);
        }
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        // Chromium ends when its pipe closes, which waiting does first.
        let _ = self.browser.wait();
    }
}
