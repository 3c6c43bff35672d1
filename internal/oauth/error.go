package oauth

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/netguard"
)

// Class says what a failure means for the grant.
type Class int

const (
	// Transient failures may mend themselves. So may any that we do not know.
	Transient Class = iota
	// Dead means that the grant is gone, and only a member can bring it back.
	Dead
	// Misconfigured means that the OAuth app or the manifest is wrong.
	Misconfigured
)

func (c Class) String() string { return [...]string{"passing", "dead", "ours"}[c] }

// Codes of ours that callers tell apart.
const (
	CodeNotPublic = "address_not_public"
	CodeBadKey    = "unusable_key"
	CodeClockSkew = "clock_skew"
)

// Error is a failure that is safe to log and to show.
type Error struct {
	Class      Class
	Code       string // the provider's, or ours: network, timeout, http_503, unreadable_reply…
	Detail     string
	Advice     string // for whoever wrote the manifest: what the reply held instead
	Status     int    // 0 if no reply arrived
	RetryAfter time.Duration
	Retry      bool // worth trying again at once
	Passes     bool // known to be no verdict on the grant, whatever its status and code
}

func (e *Error) Error() string { return e.Detail }

func failure(class Class, code, format string, args ...any) *Error {
	return &Error{Class: class, Code: code, Detail: fmt.Sprintf(format, args...)}
}

// unfit reports a request that could not be built, and so was not sent.
func unfit(p *manifest.Provider, section string, err error) *Error {
	return failure(Misconfigured, "manifest_mismatch", "The %s section of the manifest of %s does not fit this connection: %v.", section, p.Name, err)
}

// unreachable words a transport error itself, since the original quotes the URL.
func unreachable(p *manifest.Provider, err error) *Error {
	if errors.Is(err, netguard.ErrNotPublic) {
		return failure(Misconfigured, CodeNotPublic, "%s was not called: %v.", p.Name, netguard.ErrNotPublic)
	}
	code, cause := "network", "the connection failed"
	if netErr, ok := errors.AsType[net.Error](err); ok && netErr.Timeout() {
		code, cause = "timeout", "it did not answer in time"
	} else if _, ok := errors.AsType[*net.DNSError](err); ok {
		cause = "its host name was not found"
	} else if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		cause = "its TLS certificate is not trusted"
	} else if errors.Is(err, syscall.ECONNREFUSED) {
		cause = "the connection was refused"
	} else if errors.Is(err, context.Canceled) {
		cause = "the request was cancelled"
	}
	e := failure(Transient, code, "%s could not be reached: %s.", p.Name, cause)
	e.Retry = true
	return e
}

var (
	// clientErrors are RFC 6749's invalid_client and its kin in the wild.
	clientErrors = manifest.Words(`invalid_client unauthorized_client unsupported_grant_type invalid_scope
		invalid_client_id invalid_client_secret invalid_client_credentials bad_client_id bad_client_secret
		incorrect_client_credentials deleted_client disabled_client
		redirect_uri_mismatch invalid_redirect_uri bad_redirect_uri`)
	busyErrors = manifest.Words("temporarily_unavailable server_error slow_down")

	// codeFields are where an error object, or a reply with no error field,
	// keeps its code.
	codeFields        = manifest.Words(`error code error_code errorCode type \.tag status reason errors.0.code errors.0.errorType errors.0.type`)
	descriptionFields = manifest.Words("error_description error.message message errors.0.message")
)

// errorCodes returns whatever may be the reply's error code, best first.
func (c call) errorCodes(r reply) []string {
	field := r.body.Get(cmp.Or(c.spec.Response.Error, "error"))
	if field.IsArray() {
		field = field.Get("0")
	}
	candidates := []gjson.Result{field}
	for _, name := range codeFields {
		if field.IsObject() {
			candidates = append(candidates, field.Get(name))
		}
	}
	for _, name := range codeFields {
		if r.status >= 400 || field.Type == gjson.True {
			candidates = append(candidates, r.body.Get(name))
		}
	}
	var codes []string
	for _, candidate := range candidates {
		if code := token(candidate); code != "" {
			codes = append(codes, code)
		}
	}
	return codes
}

func (r reply) description() (text string) {
	for _, name := range descriptionFields {
		text = cmp.Or(text, r.body.Get(name).Str)
	}
	return text
}

// refusal explains a reply that is not a success. The body decides the class
// at any status, since errors come with 200 and dead grants with 401 or 403.
func (c call) refusal(r reply) *Error {
	status := "http_" + strconv.Itoa(r.status)
	codes := c.errorCodes(r)
	description := r.description()
	dead := append([]string{"invalid_grant"}, c.errors.dead...)

	e := &Error{Status: r.status, RetryAfter: retryAfter(r.header)}
	switch {
	case among(c.errors.passing, codes...) != "" || among(c.errors.passing, description, status) != "":
		e.Code, e.Passes = among(c.errors.passing, codes...), true
	case c.signed() && aboutTime.MatchString(description):
		e.Code, e.Passes = CodeClockSkew, true
	case among(dead, codes...) != "" || among(dead, description, status) != "":
		e.Class, e.Code = Dead, among(dead, codes...)
	case among(clientErrors, codes...) != "":
		e.Class, e.Code = Misconfigured, among(clientErrors, codes...)
	default:
		e.Code = among(busyErrors, codes...)
		e.Retry = e.Code != "" || r.status >= 500 || r.status == http.StatusTooManyRequests || r.status == http.StatusRequestTimeout
	}
	secrets := c.secrets(r)
	if e.Code == "" && len(codes) > 0 && !secrets.appearIn(codes[0]) {
		e.Code = maskTokens(codes[0])
	}
	e.Code = asCode(e.Code)

	name := c.provider.Name
	switch {
	case e.Code == "access_denied" && r.status == 0: // a callback, where it is mostly the member's own choice
		e.Detail = fmt.Sprintf("Consent was not given at %s.", name)
	case r.tooLarge && r.status < 300:
		e.Code, e.Detail = "reply_too_large", fmt.Sprintf("%s's reply to the %s request is over %d MiB, so it was not read.", name, c.name, maxReply>>20)
	case e.Code == CodeClockSkew:
		e.Detail = fmt.Sprintf("%s refused the times in the signed request; the operator should check this server's clock.", name)
	case e.Code != "":
		e.Detail = fmt.Sprintf("%s refused the %s request with %s.", name, c.name, e.Code)
	case r.status < 300 && (len(codes) > 0 || e.Class == Dead || !c.provider.UsesBrowser() && r.body.Get(c.spec.Response.OK).Type == gjson.False):
		e.Code, e.Detail = "unknown_error", fmt.Sprintf("%s refused the %s request.", name, c.name)
	case r.status < 300:
		e.Code, e.Retry = "unreadable_reply", true
		e.Detail = fmt.Sprintf("%s's reply to the %s request does not hold what the manifest expects.", name, c.name)
	case r.status < 400:
		e.Code, e.Detail = status, fmt.Sprintf("%s redirected the %s request, which is never followed; the manifest needs the final URL.", name, c.name)
	default:
		e.Code, e.Detail = status, fmt.Sprintf("%s answered the %s request with HTTP %d.", name, c.name, r.status)
	}
	if quote := secrets.quote(description); quote != "" {
		e.Detail += " It said: " + quote
	}
	return e
}

// among returns the entry of list that the provider said, or "".
func among(list []string, said ...string) string {
	for _, entry := range list {
		if slices.ContainsFunc(said, func(s string) bool { return strings.EqualFold(s, entry) }) {
			return entry
		}
	}
	return ""
}

// retryAfter reads seconds or a date (RFC 9110 §10.2.3), up to an hour so that
// one wild reply cannot park a grant.
func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	wait := seconds(positive(gjson.Result{Type: gjson.String, Str: value}))
	if at, err := http.ParseTime(value); err == nil {
		wait = time.Until(at)
	}
	return min(max(wait, 0), time.Hour)
}
