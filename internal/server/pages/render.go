package pages

import (
	"bytes"
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/web"
)

// tone is how a notice or a badge is colored. Each is a CSS class.
type tone string

const (
	good tone = "good"
	warn tone = "warn"
	bad  tone = "bad"
	info tone = "info"
)

// notice is a banner.
type notice struct {
	Tone   tone
	Title  string
	Text   string
	Code   string // a provider's own name for an error
	Action *link
}

type link struct{ Label, URL string }

// flash shows a notice on the next page. Its text is cut to fit in a cookie.
func (v *visit) flash(n notice) {
	n.Text, n.Code = fmt.Sprintf("%.700s", n.Text), fmt.Sprintf("%.64s", n.Code)
	keep(v, noticeCookie, n, time.Minute)
}

// frame is what every page shows around its own content. Views embed it, and
// render fills it in.
type frame struct {
	Title   string
	Root    string // the path prefix, which starts every link
	Path    string // this page's, after Root
	CSRF    string
	Demo    bool
	Notice  *notice
	Form    url.Values      // what was typed or asked for
	Session *login.Session  // nil when signed out
	Org     *org.Membership // this page's org, or else the last one visited; may be nil
}

// OrgURL starts the links to an org's pages.
func (f *frame) OrgURL() string { return f.Root + "/orgs/" + f.Org.OrgSlug }

// Nav describes a link in the sidebar.
func (f *frame) Nav(icon, label, address string) navItem {
	return navItem{link{label, address}, icon, strings.HasPrefix(f.Root+f.Path, address)}
}

type navItem struct {
	link
	Icon    string
	Current bool
}

func (f *frame) base() *frame { return f }

// view is a struct that embeds frame.
type view interface{ base() *frame }

// render draws web/templates/pages/NAME.html.
func (v *visit) render(name, title string, data view) error {
	f := frame{
		Title: title, Root: v.p.prefix, Path: strings.TrimPrefix(v.c.Path(), v.p.prefix), Demo: v.p.Demo,
		Notice: v.notice, Form: v.form, Session: v.session, Org: v.member,
	}
	if f.Notice == nil {
		f.Notice = take[notice](v, noticeCookie)
	}
	if v.session == nil {
		f.CSRF = csrfToken(v.browserSecret())
	} else if f.CSRF = csrfToken(v.token); f.Org == nil {
		f.Org = v.lastOrg()
	}
	*data.base() = f
	templates, err := v.p.templates[name]()
	if err != nil {
		return err
	}
	var page bytes.Buffer
	if err := templates.ExecuteTemplate(&page, name+".html", data); err != nil {
		return err
	}
	return v.c.Type("html", "utf-8").Send(page.Bytes())
}

// A pageTemplate is parsed when it is first shown: together they would take 4 MiB
// of a server that only answers the API.
type pageTemplate func() (*template.Template, error)

// parseTemplates gives each page its own copy of the shared templates, since
// every page defines "content".
func (p *Pages) parseTemplates() (map[string]pageTemplate, error) {
	shared, err := template.New("").Funcs(formats).Funcs(template.FuncMap{"asset": p.assetURL, "logo": p.logoURL}).ParseFS(web.FS, "templates/shared/*.html")
	if err != nil {
		return nil, err
	}
	files, err := fs.Glob(web.FS, "templates/pages/*.html")
	if err != nil {
		return nil, err
	}
	templates := map[string]pageTemplate{}
	for _, file := range files {
		templates[strings.TrimSuffix(path.Base(file), ".html")] = sync.OnceValues(func() (*template.Template, error) {
			return template.Must(shared.Clone()).ParseFS(web.FS, file)
		})
	}
	return templates, nil
}
