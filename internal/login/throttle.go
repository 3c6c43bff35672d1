package login

import (
	"context"
	"net/netip"
	"time"

	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// The wrong passwords allowed in one window. The tightest limit is on an email
// and an address together, so that one stranger cannot lock a person out.
const (
	throttleWindow  = 15 * time.Minute
	triesPerPair    = 10
	triesPerAddress = 100
	triesPerEmail   = 100
)

// checkPassword returns wrong unless the password is the user's. An attempt is
// counted before it is checked, so that parallel guesses cannot outrun the
// count, and forgiven afterwards unless it was wrong.
func (a *Accounts) checkPassword(ctx context.Context, user *User, password, address string, wrong error) error {
	network := networkOf(address)
	var counted [][]byte
	for _, limit := range []struct {
		key   string
		tries int
	}{{network, triesPerAddress}, {network + " " + user.Email, triesPerPair}, {" " + user.Email, triesPerEmail}} {
		key := store.Hash(limit.key)
		count, err := a.store.CountAttempt(ctx, key, throttleWindow)
		if err != nil {
			return err
		}
		if count.Attempts > limit.tries {
			return tooManyTries(time.Until(count.ExpiresAt))
		}
		counted = append(counted, key)
	}
	matched, err := a.passwords.matches(ctx, password, user.PasswordHash)
	if err == nil && !matched {
		return wrong
	}
	for _, key := range counted {
		if err := a.store.ForgiveAttempt(ctx, key); err != nil {
			return err
		}
	}
	return err
}

func tooManyTries(wait time.Duration) error {
	refusal := problem.New(problem.RateLimited, "Too many wrong passwords were tried. Try again in %d min.", int(wait/time.Minute)+1)
	refusal.RetryAfter = wait
	return refusal
}

// networkOf treats an IPv6 /64 as one client, since that is what one is given.
func networkOf(address string) string {
	ip, err := netip.ParseAddr(address)
	if err != nil {
		return address
	}
	if ip = ip.Unmap(); ip.Is4() {
		return ip.String()
	}
	return netip.PrefixFrom(ip, 64).Masked().String()
}
