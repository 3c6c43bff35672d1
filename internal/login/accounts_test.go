package login

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

func TestMain(m *testing.M) { storetest.Main(m) }

const password = "plum-anchor-violet"

func cheapAccounts(t *testing.T, o store.Options) *Accounts {
	a := NewAccounts(storetest.Open(t, o))
	a.SetCost(Cost{KiB: 8, Passes: 1})
	return a
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantCode(t *testing.T, err error, code problem.Code) {
	t.Helper()
	if code == "" && err != nil || code != "" && !problem.Is(err, code) {
		t.Fatalf("got %v, want %q", err, code)
	}
}

func addAdmins(t *testing.T, a *Accounts, emails ...string) (orgID string, users []*User) {
	orgID = must(org.New(a.store).Create(t.Context(), access.CommandLine, "north", "")).ID
	for _, email := range emails {
		wantCode(t, a.Add(t.Context(), access.CommandLine, NewMember{OrgID: orgID, Email: email, Password: password, Role: org.Admin}), "")
		users = append(users, must(a.ByEmail(t.Context(), email)))
	}
	return orgID, users
}

// race runs attempts at once and counts those for which try reports true.
func race(attempts int, try func(i int) bool) int {
	var wins atomic.Int64
	var wg sync.WaitGroup
	for i := range attempts {
		wg.Go(func() {
			if try(i) {
				wins.Add(1)
			}
		})
	}
	wg.Wait()
	return int(wins.Load())
}

func TestOneOfManySetupLinksWorksOnce(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		a, ctx := cheapAccounts(t, o), t.Context()
		tokens := []string{must(a.SetupToken(ctx)), must(cheapAccounts(t, o).SetupToken(ctx))}
		_, err := a.Setup(ctx, "guess", FirstAccount{"a@example.com", password, "north", ""})
		wantCode(t, err, problem.NotFound)
		_, err = a.Setup(ctx, tokens[0], FirstAccount{"a@example.com", password, "Not A Slug", ""})
		wantCode(t, err, problem.InvalidRequest)
		if wins := race(6, func(i int) bool {
			_, err := a.Setup(ctx, tokens[i%2], FirstAccount{fmt.Sprintf("u%d@example.com", i), password, fmt.Sprint("org", i), ""})
			return err == nil
		}); wins != 1 {
			t.Fatalf("%d set-ups succeeded", wins)
		}
		if members := must(org.New(a.store).AllMembers(ctx)); len(members) != 1 || !members[0].Operator || members[0].Role != org.Admin {
			t.Fatalf("members: %+v", members)
		}
		if must(a.SetupToken(ctx)) != "" {
			t.Fatal("a set-up link was made after set-up")
		}
	})
}

func TestAdminsCannotRemoveEachOtherAtOnce(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		a, ctx := cheapAccounts(t, o), t.Context()
		north, users := addAdmins(t, a, "a@example.com", "b@example.com", "c@example.com", "d@example.com")
		if wins := race(len(users), func(i int) bool {
			if i%2 == 0 {
				return org.New(a.store).RemoveMember(ctx, access.CommandLine, north, users[i].ID, noConnections) == nil
			}
			return org.New(a.store).SetRole(ctx, access.CommandLine, north, users[i].ID, org.Member) == nil
		}); wins != len(users)-1 {
			t.Fatalf("%d of %d admins stood down", wins, len(users))
		}
	})
}

func TestInvitationWorksOnceAndEndsWithItsMaker(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		a, ctx := cheapAccounts(t, o), t.Context()
		north, users := addAdmins(t, a, "a@example.com", "b@example.com")
		in := must(org.New(a.store).Invitation(ctx, must(org.New(a.store).Invite(ctx, users[0].Actor(), north, "new@example.com", org.Member))))
		if wins := race(6, func(i int) bool {
			_, err := a.createInvited(ctx, in, &User{Email: fmt.Sprintf("u%d@example.com", i)})
			return err == nil
		}); wins != 1 {
			t.Fatalf("%d people joined with one invitation", wins)
		}

		token := must(org.New(a.store).Invite(ctx, users[0].Actor(), north, "again@example.com", org.Admin))
		wantCode(t, org.New(a.store).RemoveMember(ctx, users[1].Actor(), north, users[0].ID, noConnections), "")
		_, err := org.New(a.store).Invitation(ctx, token)
		wantCode(t, err, problem.NotFound)
		_, err = org.New(a.store).Invite(ctx, users[0].Actor(), north, "again@example.com", org.Admin)
		wantCode(t, err, problem.Forbidden)
	})
}

func TestThrottleHoldsAcrossReplicasAndHidesWhoExists(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		replicas, ctx := []*Accounts{cheapAccounts(t, o), cheapAccounts(t, o)}, t.Context()
		a := replicas[0]
		addAdmins(t, a, "ana@example.com")
		for range triesPerPair + 1 {
			must(a.SignIn(ctx, " Ana@Example.com ", password, "2001:db8::1"))
		}
		for _, email := range []string{"ana@example.com", "nobody@example.com"} {
			if checked := race(2*triesPerPair, func(i int) bool {
				_, err := replicas[i%2].SignIn(ctx, email, "wrong", fmt.Sprint("2001:db8::", i+1))
				return problem.Is(err, problem.Unauthorized)
			}); checked != triesPerPair {
				t.Fatalf("%d guesses at %s were checked", checked, email)
			}
			_, err := a.SignIn(ctx, email, password, "2001:db8::1")
			wantCode(t, err, problem.RateLimited)
		}
		must(a.SignIn(ctx, "ana@example.com", password, "192.0.2.1"))

		must(storetest.SQL(t, o).ExecContext(ctx, "UPDATE throttle SET expires_at = $1", time.Now().UTC().Add(-time.Second)))
		must(a.SignIn(ctx, "ana@example.com", password, "2001:db8::1"))
	})
}

func TestThrottleCatchesGuessesSpreadOverEmailsOrAddresses(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		a, ctx := cheapAccounts(t, o), t.Context()
		for n := range triesPerAddress + 1 {
			want := problem.Unauthorized
			if n == triesPerAddress {
				want = problem.RateLimited
			}
			_, err := a.SignIn(ctx, fmt.Sprintf("u%d@example.com", n), password, "198.51.100.1")
			wantCode(t, err, want)
			_, err = a.SignIn(ctx, "ana@example.com", password, fmt.Sprint("192.0.2.", n))
			wantCode(t, err, want)
		}
	})
}

func TestSweepDropsOnlyWhatExpired(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		a, ctx, db := cheapAccounts(t, o), t.Context(), storetest.SQL(t, o)
		addAdmins(t, a, "ana@example.com")
		old := must(a.SignIn(ctx, "ana@example.com", password, "192.0.2.1"))
		must(db.ExecContext(ctx, "UPDATE sign_in SET expires_at = $1", time.Now().UTC().Add(-time.Second)))
		if must(a.Session(ctx, old)) != nil {
			t.Fatal("an expired sign-in works")
		}
		live := must(a.SignIn(ctx, "ana@example.com", password, "192.0.2.1"))
		wantCode(t, a.store.SweepSignIns(ctx), "")
		var left int
		wantCode(t, db.QueryRowContext(ctx, "SELECT count(*) FROM sign_in").Scan(&left), "")
		if left != 1 || must(a.Session(ctx, live)).In("north") == nil {
			t.Fatalf("%d sign-ins are left", left)
		}
	})
}

func TestPasswordHashes(t *testing.T) {
	h, ctx := newHasher(), t.Context()
	hash := must(h.hash(ctx, "caf\u00e9 au lait!"))
	if !strings.HasPrefix(hash, "$argon2id$v=19$m=7168,t=5,p=1$") {
		t.Fatalf("hash %s", hash)
	}
	h.cost = Cost{KiB: 8, Passes: 1} // a hash carries its own
	if !must(h.matches(ctx, "cafe\u0301 au lait!", hash)) || must(h.matches(ctx, "cafe au lait!", hash)) || must(h.matches(ctx, "", "")) {
		t.Fatal("the wrong passwords match")
	}
	// As the first release stored it.
	if !must(h.matches(ctx, password, "$argon2id$v=19$m=7168,t=5,p=1$Q+mXvm+TKkum7dVsm2ChMQ$B1eY05Pmp6Gnjhj9vb7+qBpA01oYGix2YksNS4QU6bU")) {
		t.Fatal("a stored hash no longer matches")
	}
	if _, err := h.matches(ctx, password, "$argon2id$v=19$m=8"); err == nil {
		t.Fatal("a damaged hash was not reported")
	}
	for _, bad := range []string{"short", strings.Repeat("x", maxPassword+1)} {
		_, err := h.hash(ctx, bad)
		wantCode(t, err, problem.InvalidRequest)
	}
	for range cap(h.queued) {
		h.queued <- struct{}{}
	}
	_, err := h.matches(ctx, password, hash)
	wantCode(t, err, problem.RateLimited)
}

func TestWhatIsNotAnEmail(t *testing.T) {
	for _, bad := range []string{"", "ana", "Ana <ana@example.com>", "a@b, c@d", "a\x00@example.com", "a\xff@example.com", "a\u200b@example.com"} {
		_, err := org.ParseEmail(bad)
		wantCode(t, err, problem.InvalidRequest)
	}
}

func noConnections(context.Context, *store.Tx, access.Actor, string, string) error { return nil }
