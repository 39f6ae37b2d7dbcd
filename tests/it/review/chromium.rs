//! Just enough of the DevTools protocol to use a page as a person does. It runs over a pipe, so it opens no port.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::{Value, json};
use tempfile::TempDir;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --remote-debugging-pipe";

pub struct Chromium {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Value,
    calls: u64,
    folder: TempDir,
}

impl Chromium {
    pub fn open(page: &Path) -> Self {
        let folder = TempDir::new().unwrap();
        let is_root = fs::metadata(folder.path()).unwrap().uid() == 0;
        // Chromium reads the protocol on descriptor 3 and writes it on 4.
        let mut process = Command::new("sh")
            .args(["-c", "exec chromium \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1", "sh"])
            .args(FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .arg("about:blank")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, session: Value::Null, calls: 0, folder };
        browser
            .call("Browser.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": browser.folder.path() }));
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        browser.session =
            browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }))["sessionId"].take();
        browser.call("Runtime.enable", json!({}));
        // What a laptop of 1366 by 768 leaves for the page.
        let screen = json!({ "width": 1366, "height": 650, "deviceScaleFactor": 1, "mobile": false });
        browser.call("Emulation.setDeviceMetricsOverride", screen);
        browser.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        browser.wait_for("location.protocol === 'file:' && document.readyState === 'complete'");
        browser
    }

    /// Fails on any error that the page has thrown meanwhile.
    fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut request = json!({ "id": self.calls, "method": method, "params": params });
        if !self.session.is_null() {
            request["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").expect("chromium is on PATH");
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            let mut reply: Value =
                serde_json::from_slice(bytes.strip_suffix(b"\0").expect("chromium is on PATH")).unwrap();
            assert!(reply["method"] != "Runtime.exceptionThrown" && reply["error"].is_null(), "{reply:#}");
            if reply["id"] == self.calls {
                return reply["result"].take();
            }
        }
    }

    pub fn eval(&mut self, script: &str) -> Value {
        let mut reply = self.call("Runtime.evaluate", json!({ "expression": script, "returnByValue": true }));
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply:#}");
        reply["result"]["value"].take()
    }

    pub fn wait_for(&mut self, condition: &str) {
        until(condition, || self.eval(condition) == true);
    }

    /// The text of every element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        serde_json::from_value(
            self.eval(&format!("[...document.querySelectorAll({selector:?})].map(e => e.textContent)")),
        )
        .unwrap()
    }

    /// Clicks with the mouse, some pixels above the middle of the first element that matches.
    pub fn click_above(&mut self, selector: &str, pixels: u32) {
        let middle = self.eval(&format!(
            "{{ const e = document.querySelector({selector:?}); e.scrollIntoView({{ block: 'nearest' }});
                const r = e.getBoundingClientRect(); [r.x + r.width / 2, r.y + r.height / 2 - {pixels}] }}"
        ));
        for event in ["mousePressed", "mouseReleased"] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({ "type": event, "x": middle[0], "y": middle[1], "button": "left", "clickCount": 1 }),
            );
        }
    }

    pub fn click(&mut self, selector: &str) {
        self.click_above(selector, 0);
    }

    pub fn press(&mut self, key: &str) {
        for event in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({ "type": event, "key": key }));
        }
    }

    /// Whether the first element that matches is wholly on the screen, with nothing over its first or last line.
    pub fn shows(&mut self, selector: &str) -> bool {
        self.eval(&format!(
            "{{ const e = document.querySelector({selector:?}), r = e.getBoundingClientRect();
                r.height > 0 && [r.top + 2, r.bottom - 2].every(y => e.contains(document.elementFromPoint(r.x + r.width / 2, y))) }}"
        )) == true
    }

    /// Lays the page out as for printing.
    pub fn print(&mut self) {
        self.call("Emulation.setEmulatedMedia", json!({ "media": "print" }));
        self.eval("dispatchEvent(new Event('beforeprint'))");
    }

    pub fn write(&mut self, text: &str) {
        self.call("Input.insertText", json!({ "text": text }));
    }

    /// Waits for a download whose name ends so. It lasts as long as the browser.
    pub fn download(&self, name: &str) -> PathBuf {
        let find = || {
            let mut paths = fs::read_dir(self.folder.path()).unwrap().map(|entry| entry.unwrap().path());
            paths.find(|path| {
                path.to_string_lossy().ends_with(name) && fs::metadata(path).is_ok_and(|file| file.len() > 0)
            })
        };
        until(name, || find().is_some());
        find().unwrap()
    }
}

impl Drop for Chromium {
    /// Chromium ends when its pipe closes.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        _ = self.process.wait();
    }
}

fn until(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(60), "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(50));
    }
}
