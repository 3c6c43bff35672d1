package apptest

import (
	"cmp"
	"os"
	"os/exec"
	"strings"
	"sync"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/launcher/flags"
	"github.com/go-rod/rod/lib/proto"

	"github.com/grantd/grantd/test/storetest"
)

// Browser is a real Chromium with its own cookies. It finds things by the names
// that a screen reader gives them, and works them by keyboard, so whatever a
// test does is known to need no mouse. A breach of a page's
// Content-Security-Policy, or an error in its script, fails the test.
type Browser struct {
	Page  *rod.Page
	world *World
}

// launching keeps Chromiums from starting together, which starves a small machine.
var launching sync.Mutex

// Browser starts a Chromium until the test ends, or skips the test if there is none.
func (w *World) Browser() *Browser {
	w.T.Helper()
	l := launcher.New().Bin(findChromium(w)).Leakless(false).NoSandbox(os.Geteuid() == 0).Headless(true)
	for _, flag := range []flags.Flag{
		"disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update", "disable-sync", "no-proxy-server",
	} {
		l.Set(flag)
	}
	l.Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost")
	l.Set("ignore-certificate-errors") // BehindTLS has a certificate of its own
	launching.Lock()
	defer launching.Unlock()
	address, err := l.Launch()
	w.Must(err)
	w.T.Cleanup(func() { l.Kill(); l.Cleanup() })
	chromium := rod.New().ControlURL(address).NoDefaultDevice().Context(w.T.Context())
	w.Must(chromium.Connect())
	page, err := chromium.Page(proto.TargetCreateTarget{})
	w.Must(err)
	b := &Browser{page, w}
	b.Resize(1280, 800)
	b.watch()
	return b
}

func findChromium(w *World) string {
	storetest.Slow(w.T)
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	storetest.Skip(w.T, "no chromium on PATH, so the pages were not tried in a browser")
	return ""
}

func (b *Browser) watch() {
	var faults []string
	wait := b.Page.EachEvent(func(e *proto.LogEntryAdded) {
		if strings.Contains(e.Entry.Text, "Content Security Policy") {
			faults = append(faults, e.Entry.Text)
		}
	}, func(e *proto.RuntimeExceptionThrown) {
		faults = append(faults, e.ExceptionDetails.Text+" at "+e.ExceptionDetails.URL)
	})
	done := make(chan struct{})
	go func() { wait(); close(done) }()
	b.world.T.Cleanup(func() {
		<-done
		for _, fault := range faults {
			b.world.T.Errorf("in the browser: %s", fault)
		}
	})
}

// Resize sets the size of the window.
func (b *Browser) Resize(width, height int) {
	b.world.Must(b.Page.SetViewport(&proto.EmulationSetDeviceMetricsOverride{Width: width, Height: height, DeviceScaleFactor: 1}))
}

// WithoutScripts turns the pages' JavaScript off.
func (b *Browser) WithoutScripts() *Browser {
	b.world.Must(proto.EmulationSetScriptExecutionDisabled{Value: true}.Call(b.Page))
	return b
}

// Eval runs a JavaScript function in the page, and returns its result as text.
func (b *Browser) Eval(function string, args ...any) string {
	b.world.T.Helper()
	result, err := b.Page.Eval(function, args...)
	b.world.Must(err)
	return result.Value.String()
}

// Open visits a URL, or a path under the base URL.
func (b *Browser) Open(target string) *Browser {
	b.world.T.Helper()
	if strings.HasPrefix(target, "/") {
		target = cmp.Or(b.world.Env["GRANTD_BASE_URL"], b.world.URL) + target
	}
	return b.navigate("opening "+target, func() error { return b.Page.Navigate(target) })
}

// navigate does something that loads another page, and waits for that page.
func (b *Browser) navigate(what string, act func() error) *Browser {
	b.world.T.Helper()
	b.Eval(`() => { window.left = true }`)
	b.world.Must(act())
	b.world.Eventually("a new page after "+what, func() bool {
		loaded, err := b.Page.Eval(`() => !window.left && document.readyState === "complete"`)
		return err == nil && loaded.Value.Bool()
	})
	return b
}

// focus moves to the first control that has a name, or else whose name starts with it.
func (b *Browser) focus(selector, name string) {
	b.world.T.Helper()
	if b.Eval(`(selector, name) => {
		const nameOf = (e) => (e.ariaLabel || (e.labels?.[0] ?? e).textContent).trim().replace(/\s+/g, " ");
		const controls = [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility() && e.tabIndex >= 0);
		const found = controls.find((e) => nameOf(e) === name) ?? controls.find((e) => nameOf(e).startsWith(name));
		found?.focus();
		found?.select?.();
		return document.activeElement === found;
	}`, selector, name) != "true" {
		b.world.T.Fatalf("%s has no control named %q:\n%s", b.URL(), name, b.Text("body"))
	}
}

// Press works a link or a button that leads to another page.
func (b *Browser) Press(name string) *Browser {
	b.world.T.Helper()
	b.focus("a, button", name)
	return b.navigate("pressing "+name, func() error { return b.Page.Keyboard.Type(input.Enter) })
}

// Enter submits the form of the field that was just filled.
func (b *Browser) Enter() *Browser {
	b.world.T.Helper()
	return b.navigate("pressing Enter", func() error { return b.Page.Keyboard.Type(input.Enter) })
}

// Toggle works a control that stays on the page: a checkbox, a radio button, a menu or a button.
func (b *Browser) Toggle(name string) *Browser {
	b.world.T.Helper()
	b.focus("[type=checkbox], [type=radio], summary, button", name)
	b.world.Must(b.Page.Keyboard.Type(input.Space))
	return b
}

// Fill replaces the text of a field.
func (b *Browser) Fill(label, text string) *Browser {
	b.world.T.Helper()
	b.focus("input, textarea", label)
	b.world.Must(b.Page.InsertText(text))
	return b
}

// Upload chooses a file, and waits for the page's script to read it into its field.
func (b *Browser) Upload(label, file string) *Browser {
	b.world.T.Helper()
	b.focus("[type=file]", label)
	picker, err := b.Page.Element(":focus")
	b.world.Must(err)
	b.world.Must(picker.SetFiles([]string{file}))
	b.world.Eventually("the file is read", func() bool {
		return b.Eval(`() => { const e = document.activeElement; return e.form.elements[e.dataset.readInto].value !== "" }`) == "true"
	})
	return b
}

// Select picks an option by its text.
func (b *Browser) Select(label, option string) *Browser {
	b.world.T.Helper()
	b.focus("select", label)
	if b.Eval(`(text) => (document.activeElement.selectedIndex = [...document.activeElement.options].findIndex((o) => o.text === text))`, option) == "-1" {
		b.world.T.Fatalf("%s has no option %q", label, option)
	}
	return b
}

// SignIn signs in with Password.
func (b *Browser) SignIn(email string) *Browser {
	b.world.T.Helper()
	return b.Open("/login").Fill("Email", email).Fill("Password", Password).Press("Sign in")
}

// URL is the page's address.
func (b *Browser) URL() string { return b.Eval(`() => location.href`) }

// Text is what is shown in the first element that a CSS selector matches, or "".
func (b *Browser) Text(selector string) string {
	return b.Eval(`(selector) => document.querySelector(selector)?.innerText ?? ""`, selector)
}

// WantText fails the test unless the page shows each of the texts.
func (b *Browser) WantText(texts ...string) *Browser {
	b.world.T.Helper()
	return b.want(true, texts)
}

// WantNoText fails the test if the page shows any of the texts.
func (b *Browser) WantNoText(texts ...string) *Browser {
	b.world.T.Helper()
	return b.want(false, texts)
}

func (b *Browser) want(shown bool, texts []string) *Browser {
	b.world.T.Helper()
	page := b.Text("body")
	for _, text := range texts {
		if strings.Contains(page, text) != shown {
			b.world.T.Fatalf("%s shows %q: %t, want %t:\n%s", b.URL(), text, !shown, shown, page)
		}
	}
	return b
}

// Screenshot saves the whole page as a PNG, for a person to look at.
func (b *Browser) Screenshot(file string) {
	b.world.T.Helper()
	png, err := b.Page.Screenshot(true, nil)
	b.world.Must(err)
	b.world.Must(os.WriteFile(file, png, 0o600))
}
